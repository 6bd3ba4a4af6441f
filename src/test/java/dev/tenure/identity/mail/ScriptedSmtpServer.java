package dev.tenure.identity.mail;

import io.vertx.core.Vertx;
import io.vertx.core.net.NetServer;
import io.vertx.core.net.NetServerOptions;
import io.vertx.core.net.NetSocket;
import io.vertx.core.parsetools.RecordParser;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;

/** An SMTP server on loopback for what GreenMail cannot do: STARTTLS, refusals and silence. */
final class ScriptedSmtpServer {
    static final String SILENCE = "";

    /** The answer to each command that contains the key. */
    final Map<String, String> answers = new ConcurrentHashMap<>();

    final List<String> linesInPlain = new CopyOnWriteArrayList<>();
    final List<String> linesInTls = new CopyOnWriteArrayList<>();
    private final NetServer server;

    ScriptedSmtpServer(Vertx vertx, NetServerOptions options) {
        server = vertx.createNetServer(options)
                .connectHandler(this::converse)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }

    int port() {
        return server.actualPort();
    }

    private void converse(NetSocket socket) {
        var inData = new AtomicBoolean();
        socket.handler(RecordParser.newDelimited("\r\n", buffer -> {
            String line = buffer.toString();
            (socket.isSsl() ? linesInTls : linesInPlain).add(line);
            if (inData.get() && !line.equals(".")) {
                return;
            }
            inData.set(line.equals("DATA"));
            String answer = answers.entrySet().stream()
                    .filter(entry -> line.contains(entry.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElseGet(() -> usualAnswer(line));
            if (!answer.equals(SILENCE)) {
                socket.write(answer + "\r\n");
            }
            if (line.equals("STARTTLS")) {
                socket.upgradeToSsl();
            }
        }));
        socket.write("220 ready\r\n");
    }

    private static String usualAnswer(String line) {
        return switch (line.split(" ", 2)[0]) {
            case "EHLO" -> "250-hello\r\n250-STARTTLS\r\n250 AUTH PLAIN";
            case "STARTTLS" -> "220 go on";
            case "AUTH" -> "235 welcome";
            case "DATA" -> "354 go on";
            case "QUIT" -> "221 bye";
            default -> "250 ok";
        };
    }
}
