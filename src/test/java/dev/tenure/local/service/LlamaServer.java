package dev.tenure.local.service;

import dev.tenure.local.process.ChildProcess;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.LogFile;
import dev.tenure.local.process.LoopbackAddresses;
import dev.tenure.local.process.Programs;
import java.nio.file.Path;
import java.time.Duration;

/** A real model, SmolLM2 with 135 million parameters, in llama.cpp's server on loopback. */
public final class LlamaServer implements AutoCloseable {
    private final String address;
    private final ChildProcess process;

    public LlamaServer(LogFile log) {
        Path home = Programs.llamaCpp();
        int port = LoopbackAddresses.freePort();
        address = "http://" + LoopbackAddresses.LOOPBACK + ":" + port;
        process = ChildProcess.start(
                new ProcessBuilder(
                        home.resolve("bin/llama-server").toString(),
                        "--model",
                        home.resolve("model.gguf").toString(),
                        "--host",
                        LoopbackAddresses.LOOPBACK,
                        "--port",
                        String.valueOf(port),
                        "--offline",
                        "--jinja",
                        "--embeddings",
                        "--pooling",
                        "mean",
                        "--ctx-size",
                        "2048",
                        "--parallel",
                        "1",
                        "--threads",
                        "1",
                        "--metrics",
                        // Its metrics leave out the input tokens that it finds in its cache.
                        "--no-cache-prompt"),
                log);
        process.awaitReady(() -> HttpCalls.answers(address + "/health"));
    }

    public String url() {
        return address + "/v1";
    }

    /** The server's own count for all chat calls so far. It does not count embeddings. */
    public long inputTokens() {
        return metric("llamacpp:prompt_tokens_total");
    }

    public long outputTokens() {
        return metric("llamacpp:tokens_predicted_total");
    }

    private long metric(String name) {
        return HttpCalls.get(address + "/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToLong(line -> Long.parseLong(line.substring(name.length() + 1)))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() {
        process.stop(Duration.ofSeconds(5));
    }
}
