package dev.tenure.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.local.process.Unchecked;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.Writer;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;

/** Times a streamed call up to its first word. wrk can time only a whole answer. */
final class FirstToken {
    private FirstToken() {}

    /** In microseconds. It blocks in one thread, on a connection that stays open between calls. */
    static long time(LoadTarget server, Wrk.Call call, String firstWord) {
        return Unchecked.get(() -> {
            var connection = (HttpURLConnection)
                    URI.create(server.url() + call.path()).toURL().openConnection(Proxy.NO_PROXY);
            connection.setRequestProperty("Authorization", "Bearer " + call.token());
            connection.setRequestProperty("Content-Type", "application/json");
            connection.setReadTimeout(10_000);
            connection.setDoOutput(true);
            // This only fills a buffer. Asking for the answer sends the request.
            connection.getOutputStream().write(call.body().getBytes(UTF_8));
            long start = System.nanoTime();
            try (var answer = new BufferedReader(new InputStreamReader(connection.getInputStream(), UTF_8))) {
                boolean found = answer.lines().anyMatch(line -> line.contains(firstWord));
                long elapsed = System.nanoTime() - start;
                if (!found) {
                    throw new IllegalStateException("The stream from " + server.url() + " lacks " + firstWord);
                }
                answer.transferTo(Writer.nullWriter());
                return elapsed / 1000;
            }
        });
    }
}
