package dev.tenure.gateway.models;

import dev.tenure.gateway.models.wire.Answer;
import dev.tenure.gateway.models.wire.AnswerStream;
import dev.tenure.gateway.models.wire.ModelRequest;
import dev.tenure.gateway.models.wire.ProviderErrors;
import dev.tenure.gateway.models.wire.Workers;
import dev.tenure.gateway.provider.ProviderClient;
import dev.tenure.gateway.provider.ProviderEndpoint;
import dev.tenure.gateway.provider.ProviderException;
import dev.tenure.http.ApiException;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.http.Responses;
import dev.tenure.registry.usage.ModelTokens;
import dev.tenure.routing.ProviderDefinition;
import dev.tenure.settings.GatewaySettings;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One request to one provider, on the caller's event loop. It relays a stream's events from the first content on, and
 * ends exactly once: with a whole answer, a {@link ProviderException}, or an {@link ApiException} that is not the
 * provider's fault.
 */
final class Attempt {
    /** A stream has much JSON around each token, so it may be this many times larger than a plain answer. */
    private static final int STREAM_OVERHEAD = 4;

    /** How long the usage may take after the last content, if the caller has left. */
    private static final long USAGE_WAIT_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final ModelRouter.Parts parts;
    private final ModelRequest request;
    private final ProviderEndpoint endpoint;
    private final ModelResponse caller;
    private final Held received;
    private final Answer answer;
    private final @Nullable AnswerStream stream;
    private final Promise<Void> ended = Promise.promise();
    private final long startNanos = System.nanoTime();

    /** Null unless a request to the provider is under way. */
    private @Nullable HttpClientRequest upstream;

    private long progressNanos = startNanos;
    private long contentNanos;
    private long streamedBytes;
    private boolean working;
    private boolean parsing;
    private boolean waitingForCaller;
    private boolean cancelled;

    /** {@code received} is an empty buffer for the provider's answer. */
    Attempt(
            ModelRouter.Parts parts,
            ModelRequest request,
            ProviderEndpoint endpoint,
            ModelResponse caller,
            Held received) {
        ProviderDefinition provider = endpoint.provider().definition();
        this.parts = parts;
        this.request = request;
        this.endpoint = endpoint;
        this.caller = caller;
        this.received = received;
        this.answer = new Answer(request.model(), provider);
        this.stream =
                request.stream() ? new AnswerStream(answer, provider.spec().type(), request.choices(), received) : null;
    }

    Future<Void> start(ProviderClient client, Buffer body) {
        client.open(endpoint, HttpMethod.POST, request.route().path())
                .onComplete(opened -> send(opened, body), this::onConnectionLost);
        return ended.future();
    }

    /** Ends the attempt. An answer that is whole gets a moment for its usage, so that it is counted exactly. */
    void cancel() {
        cancelled = true;
        progressNanos = System.nanoTime();
        if (!parsing && (stream == null || !stream.isFinished() || waitingForCaller)) {
            fail(ModelErrors.cancelled());
        }
    }

    void checkTimeouts() {
        long now = System.nanoTime();
        GatewaySettings settings = parts.settings();
        if (parsing) {
            return;
        } else if (cancelled && now - progressNanos > USAGE_WAIT_NANOS) {
            fail(ModelErrors.cancelled());
        } else if (waitingForCaller) {
            if (now - progressNanos > settings.callerTimeout().toNanos()) {
                caller.closeConnection();
            }
        } else if (now - startNanos > settings.modelTimeout().toNanos()
                || (stream != null
                        && now - progressNanos > settings.modelIdleTimeout().toNanos())) {
            fail(ProviderException.timedOut());
        }
    }

    Answer answer() {
        return answer;
    }

    /** Whether the provider has the request and has not refused it. */
    boolean isWorking() {
        return working;
    }

    long millis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos);
    }

    long millisToContent() {
        return TimeUnit.NANOSECONDS.toMillis(contentNanos - startNanos);
    }

    /** What is left to send of a whole answer. */
    Buffer rest(ModelTokens tokens) {
        return stream == null
                ? answer.relayBody(received, request.route(), tokens)
                : stream.end(request.wantsUsage() ? tokens : null);
    }

    private void send(HttpClientRequest opened, Buffer body) {
        opened.exceptionHandler(this::onConnectionLost);
        if (ended.future().isComplete()) {
            opened.reset();
            return;
        }
        upstream = opened;
        working = true;
        opened.response().onComplete(this::receive, this::onConnectionLost);
        opened.end(body);
    }

    private void receive(HttpClientResponse response) {
        response.exceptionHandler(this::onConnectionLost);
        int status = response.statusCode();
        working = status == 200;
        if (status == 200 && stream != null) {
            read(response, chunk -> relay(stream, chunk, response), () -> endStream(stream));
        } else if (status == 200) {
            read(response, chunk -> keep(chunk, Integer.MAX_VALUE), this::readBody);
        } else if (ProviderErrors.mayBeCallersFault(status)) {
            read(
                    response,
                    chunk -> keep(chunk, ProviderErrors.MAX_BODY_BYTES),
                    () -> fail(ProviderErrors.refusal(received, endpoint)));
        } else {
            fail(ProviderErrors.failure(
                    status, response.headers(), parts.clock().instant()));
        }
    }

    private void read(HttpClientResponse response, Consumer<Buffer> onChunk, Runnable onEnd) {
        response.handler(chunk -> step(() -> onChunk.accept(chunk))).endHandler(end -> {
            upstream = null;
            step(onEnd);
        });
    }

    private void step(Runnable step) {
        try {
            if (!ended.future().isComplete()) {
                step.run();
            }
        } catch (RuntimeException e) {
            fail(e);
        }
    }

    private void keep(Buffer chunk, int maxBytes) {
        if (chunk.length() > maxBytes - received.length() || !received.append(chunk.getBytes(), 0, chunk.length())) {
            throw ProviderException.error("its answer is too large");
        }
    }

    private void readBody() {
        contentNanos = System.nanoTime();
        parsing = true;
        parts.workers()
                .run(received.length() > Workers.LARGE, () -> {
                    answer.readBody(received);
                    return answer;
                })
                .onComplete(read -> ended.tryComplete(), ended::tryFail);
    }

    private void relay(AnswerStream events, Buffer chunk, HttpClientResponse response) {
        streamedBytes += chunk.length();
        if (streamedBytes > (long) STREAM_OVERHEAD * parts.settings().maxBodyBytes()) {
            throw ProviderException.error("its answer is too large");
        }
        try {
            events.feed(chunk.getBytes());
        } finally {
            if (contentNanos == 0 && answer.hasContent()) {
                contentNanos = System.nanoTime();
            }
            // The last events of a whole answer go out in one write with its usage.
            if (!(events.isDone() && events.isFinished())) {
                flush(events, response);
            }
        }
        if (events.isDone()) {
            endStream(events);
            awaitEnd(response);
        }
    }

    private void flush(AnswerStream events, HttpClientResponse response) {
        Buffer ready = events.take();
        if (ready != null && !cancelled) {
            progressNanos = System.nanoTime();
            caller.write(ready);
            pauseIfCallerIsSlow(response);
        }
    }

    private void endStream(AnswerStream events) {
        if (!events.isFinished()) {
            throw ProviderException.error("its stream ended before the answer did");
        }
        ended.tryComplete();
    }

    /** The response usually ends in the same read as its last event, and its connection then returns to the pool. */
    private void awaitEnd(HttpClientResponse response) {
        if (upstream != null) {
            Vertx vertx = Vertx.currentContext().owner();
            long timer = vertx.setTimer(1_000, late -> closeUpstream());
            response.endHandler(end -> vertx.cancelTimer(timer));
        }
    }

    private void pauseIfCallerIsSlow(HttpClientResponse response) {
        if (!waitingForCaller && caller.isFull()) {
            waitingForCaller = true;
            response.pause();
            caller.whenDrained(() -> {
                waitingForCaller = false;
                progressNanos = System.nanoTime();
                response.resume();
            });
        }
    }

    private void onConnectionLost(Throwable failure) {
        HttpClientRequest broken = upstream;
        if (broken != null) {
            upstream = null;
            Responses.closeNow(broken.connection());
        }
        fail(ProviderException.of(failure));
    }

    /** An answer that is whole is delivered even if its usage never arrives. */
    private void fail(RuntimeException failure) {
        closeUpstream();
        if (stream != null && stream.isFinished()) {

            ended.tryComplete();
        } else if (!parsing) {
            ended.tryFail(failure);
        }
    }

    private void closeUpstream() {
        HttpClientRequest open = upstream;
        if (open != null) {
            upstream = null;
            Responses.hangUp(open);
        }
    }
}
