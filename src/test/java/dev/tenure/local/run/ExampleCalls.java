package dev.tenure.local.run;

import static org.awaitility.Awaitility.await;

import dev.tenure.local.LocalStack;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.Unchecked;
import java.io.PrintWriter;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Calls the examples, and prints each call as a {@code curl} line with its answer. */
public record ExampleCalls(LocalStack stack, PrintWriter out) {
    private static final String ROUTER_TENANT = "hobby-lab";
    private static final String RUN_BODY = "{\"input\": \"Where is my order?\"}";
    private static final String CHAT_BODY =
            "{\"model\": \"demo\", \"messages\": [{\"role\": \"user\", \"content\": \"Hello\"}]}";

    public void make(String title, String agent) {
        post(
                title,
                "/agents/" + agent + "/run",
                RUN_BODY,
                "agent-keys/" + agent,
                () -> stack.tenure().createKey(agent));
    }

    /** One model call from an agent and one from a program, and then what they cost. */
    public void showRouter() {
        long before = modelCalls();
        make(
                "A call to an agent whose model is behind the router. This one is a demonstration, not a real model",
                ROUTER_TENANT + "-assistant");
        post(
                "The same model through OpenAI's API, with a key of the tenant",
                "/v1/chat/completions",
                CHAT_BODY,
                "tenant-keys/" + ROUTER_TENANT,
                () -> stack.tenure().createTenantKey(ROUTER_TENANT));
        // The gateway writes usage in the background.
        poll(this::modelCalls, calls -> calls >= before + 2);
        showUsage();
    }

    private void post(String title, String path, String body, String keyFile, Supplier<String> newKey) {
        String url = stack.tenure().url() + path;
        // A key is shown only once. It is kept in a file so that each `make run` need not create another.
        Path kept = stack.home().resolve(keyFile);
        if (!Files.exists(kept) || send(url, read(kept), "").statusCode() == 401) {
            Unchecked.write(kept, newKey.get());
        }
        String key = read(kept);
        // A Service takes a moment to follow a pod that has only just become ready.
        HttpResponse<String> answer = poll(() -> send(url, key, body), response -> response.statusCode() != 503);
        print(
                title,
                "curl %s -H 'Authorization: Bearer %s' -H 'Content-Type: application/json' -d '%s'"
                        .formatted(url, key, body),
                answer);
    }

    private void showUsage() {
        String url = stack.tenure().apiUrl() + "/api/v1/tenants/" + ROUTER_TENANT + "/usage";
        String[] claims = {"tenant_id=" + ROUTER_TENANT, "scope=tenants.list"};
        print(
                "What the tenant's model calls cost, and what the cheaper provider saved",
                "curl %s -H \"Authorization: Bearer $(.local/bin/token %s)\"".formatted(url, String.join(" ", claims)),
                HttpCalls.send(HttpCalls.request(url)
                        .header("Authorization", "Bearer " + stack.signer().token(claims))));
    }

    private void print(String title, String command, HttpResponse<String> answer) {
        if (answer.statusCode() != 200) {
            throw new IllegalStateException(
                    "%s answered %d: %s".formatted(answer.uri(), answer.statusCode(), answer.body()));
        }
        out.printf("%n%s%n  %s%n  %s%n", title, command, answer.body());
    }

    private long modelCalls() {
        return stack.postgres()
                .asSuperuser()
                .withHandle(sql -> sql.select("SELECT count(*) FROM model_call WHERE tenant_id = ?", ROUTER_TENANT)
                        .mapTo(long.class)
                        .one());
    }

    private static <T> T poll(Callable<T> attempt, Predicate<T> done) {
        return await().pollInSameThread()
                .dontCatchUncaughtExceptions()
                .atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofSeconds(1))
                .pollDelay(Duration.ZERO)
                .until(attempt, done);
    }

    private static HttpResponse<String> send(String url, String key, String body) {
        return HttpCalls.send(HttpCalls.request(url)
                .header("Authorization", "Bearer " + key)
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(body)));
    }

    private static String read(Path file) {
        return Unchecked.get(() -> Files.readString(file));
    }
}
