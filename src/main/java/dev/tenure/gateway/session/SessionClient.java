package dev.tenure.gateway.session;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenure.gateway.auth.CachedAgent;
import dev.tenure.gateway.session.StoredMessage.Field;
import dev.tenure.http.ApiException;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.http.Responses;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.RequestOptions;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sends the requests of one call to LangFlow's routes for messages, one at a time and on one event loop. Its futures
 * fail with an {@link ApiException}.
 */
final class SessionClient {
    /** The most messages that LangFlow lists at once. */
    static final int PAGE_SIZE = 200;

    /** Statuses of a runtime that is starting, does not have its key yet, or whose storage is busy. */
    private static final Set<Integer> NOT_READY = Set.of(401, 403, 404, 409, 503);

    private static final int CONNECT_MILLIS = 5_000;

    private final HttpClient http;
    private final SessionAddress address;
    private final Held message;
    private final int maxBytes;

    private Promise<Void> exchange = Promise.promise();
    private @Nullable HttpClientRequest upstream;
    private @Nullable ApiException aborted;

    /** @param message the memory for the message that is arriving, whose limit is {@code maxBytes} */
    SessionClient(HttpClient http, SessionAddress address, Held message, int maxBytes) {
        this.http = http;
        this.address = address;
        this.message = message;
        this.maxBytes = maxBytes;
    }

    /**
     * Passes the session's messages in one page to the listener, newest first.
     *
     * @param fields what the listener needs beside the id
     * @return the length of the page, including any messages of other sessions
     */
    Future<Integer> list(int offset, Set<Field> fields, Consumer<StoredMessage> listener) {
        Set<Field> wanted = EnumSet.of(Field.ID, Field.FLOW_ID, Field.SESSION_ID);
        wanted.addAll(fields);
        var length = new AtomicInteger();
        var parser = new MessageListParser(wanted, message, () -> SessionErrors.tooLarge(maxBytes), listed -> {
            if (length.incrementAndGet() > PAGE_SIZE) {
                throw SessionErrors.failed();
            }
            if (address.holds(listed)) {
                listener.accept(listed);
            }
        });
        return send(HttpMethod.GET, address.pageUrl(offset, PAGE_SIZE), Buffer.buffer(), 200, parser::feed)
                .map(received -> {
                    parser.end();
                    return length.get();
                });
    }

    /** LangFlow's other routes erase by session id, in every flow of the runtime. */
    Future<Void> delete(Set<String> messageIds) {
        Buffer body =
                Buffer.buffer(JsonNodeFactory.instance.pojoNode(messageIds).toString());
        return send(HttpMethod.DELETE, address.messagesUrl(), body, 204, none -> {});
    }

    /** Fails the request that is under way, and every later one. */
    void abort(ApiException reason) {
        aborted = reason;
        fail(exchange, reason);
    }

    private Future<Void> send(HttpMethod method, String url, Buffer body, int status, Consumer<byte[]> reader) {
        if (aborted != null) {
            return Future.failedFuture(aborted);
        }
        Promise<Void> done = Promise.promise();
        exchange = done;
        RequestOptions options = new RequestOptions()
                .setMethod(method)
                .setAbsoluteURI(url)
                .setConnectTimeout(CONNECT_MILLIS)
                .putHeader(HttpHeaders.CONTENT_TYPE, Responses.JSON)
                .putHeader("x-api-key", address.apiKey());
        http.request(options)
                .onComplete(
                        request -> {
                            request.exceptionHandler(broken -> fail(done, SessionErrors.failed()));
                            if (done.future().isComplete()) {
                                request.reset();
                                return;
                            }
                            upstream = request;
                            request.response()
                                    .onComplete(
                                            response -> receive(response, status, reader, done),
                                            broken -> fail(done, SessionErrors.failed()));
                            request.end(body);
                        },
                        unreachable -> fail(done, CachedAgent.runtimeUnavailable()));
        return done.future();
    }

    private void receive(HttpClientResponse response, int status, Consumer<byte[]> reader, Promise<Void> done) {
        response.exceptionHandler(broken -> fail(done, SessionErrors.failed()));
        if (response.statusCode() != status) {
            fail(
                    done,
                    NOT_READY.contains(response.statusCode())
                            ? CachedAgent.runtimeUnavailable()
                            : SessionErrors.failed());
            return;
        }
        response.handler(chunk -> {
            try {
                if (!done.future().isComplete()) {
                    reader.accept(chunk.getBytes());
                }
            } catch (ApiException unusable) {
                fail(done, unusable);
            }
        });
        response.endHandler(end -> {
            upstream = null;
            done.tryComplete();
        });
    }

    private void fail(Promise<Void> done, ApiException error) {
        HttpClientRequest request = upstream;
        if (done.tryFail(error) && request != null) {
            // Closing the connection directly could return it to the pool, if the response's end has arrived too.
            request.reset();
        }
    }
}
