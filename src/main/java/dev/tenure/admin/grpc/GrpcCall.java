package dev.tenure.admin.grpc;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import dev.tenure.http.ApiException;
import dev.tenure.http.Responses;
import dev.tenure.http.WebServer;
import dev.tenure.registry.RegistryUnavailableException;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.grpc.common.GrpcMessage;
import io.vertx.grpc.common.GrpcStatus;
import io.vertx.grpc.server.GrpcServer;
import io.vertx.grpc.server.GrpcServerOptions;
import io.vertx.grpc.server.GrpcServerRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One call: its messages, its bounds, and the status with which it ends. It is used on one event loop. */
final class GrpcCall {
    private static final Logger LOG = Logger.getLogger(GrpcCall.class);
    private static final int MAX_MESSAGE_BYTES = 4096;
    private static final int MAX_STREAM_MESSAGES = 32;
    private static final Duration MAX_DURATION = Duration.ofSeconds(30);
    private static final String UNCOMPRESSED = "identity";

    private final HttpServerRequest http;
    private final GrpcServerRequest<Buffer, Buffer> call;
    private final Vertx vertx;
    private final long deadline;
    private int received;
    private boolean ended;

    private GrpcCall(Vertx vertx, HttpServerRequest http, GrpcServerRequest<Buffer, Buffer> call) {
        this.vertx = vertx;
        this.http = http;
        this.call = call;
        this.deadline = vertx.setTimer(
                MAX_DURATION.toMillis(),
                id -> end(GrpcStatus.DEADLINE_EXCEEDED, "A call can last " + MAX_DURATION.toSeconds() + " seconds"));
        call.invalidMessageHandler(tooLarge ->
                end(GrpcStatus.RESOURCE_EXHAUSTED, "A message can have at most " + MAX_MESSAGE_BYTES + " bytes"));
        call.exceptionHandler(broken -> end(GrpcStatus.CANCELLED, "The stream broke"));
        http.response().closeHandler(closed -> vertx.cancelTimer(deadline));
    }

    static void begin(Vertx vertx, HttpServerRequest http, Consumer<GrpcCall> method) {
        // Vert.x does not pass the HTTP request on to a handler, so each call gets a dispatcher, which is a small
        // object.
        GrpcServer.server(vertx, new GrpcServerOptions().setMaxMessageSize(MAX_MESSAGE_BYTES))
                .callHandler(call -> method.accept(new GrpcCall(vertx, http, call)))
                .handle(http);
    }

    /** Answers the call's one message, once the client has sent all. */
    <T> void unary(Parser<T> parser, Function<T, Future<? extends Message>> method) {
        List<T> requests = new ArrayList<>();
        read(parser, 1, requests::add);
        call.endHandler(last -> {
            if (requests.isEmpty()) {
                end(GrpcStatus.INVALID_ARGUMENT, "The call has no whole message");
            } else if (!ended) {
                Future.succeededFuture(requests.get(0))
                        .compose(request -> method.apply(request).<Message>map(answer -> answer))
                        .onFailure(this::fail)
                        .onSuccess(answer -> {
                            write(answer);
                            end(GrpcStatus.OK, null);
                        });
            }
        });
    }

    /** Answers each message with one. Their number is bounded, and so is what waits for a client that does not read. */
    <T> void stream(Parser<T> parser, Function<T, Message> method) {
        read(parser, MAX_STREAM_MESSAGES, request -> write(method.apply(request)));
        call.endHandler(last -> end(GrpcStatus.OK, null));
    }

    void end(GrpcStatus status, @Nullable String message) {
        vertx.cancelTimer(deadline);
        if (isOpen()) {
            ended = true;
            call.response().status(status).statusMessage(message).end();
        }
    }

    private <T> void read(Parser<T> parser, int maxMessages, Consumer<T> receiver) {
        call.messageHandler(message -> {
            if (ended) {
                return;
            }
            received++;
            if (received > maxMessages) {
                end(GrpcStatus.RESOURCE_EXHAUSTED, "The call has more messages than " + maxMessages);
            } else if (!UNCOMPRESSED.equals(message.encoding())) {
                // The limit on size would count only the compressed bytes.
                http.response().putTrailer("grpc-accept-encoding", UNCOMPRESSED);
                end(GrpcStatus.UNIMPLEMENTED, "Send messages without compression");
            } else {
                parse(parser, message, receiver);
            }
        });
    }

    private <T> void parse(Parser<T> parser, GrpcMessage message, Consumer<T> receiver) {
        try {
            receiver.accept(parser.parseFrom(message.payload().getBytes()));
        } catch (InvalidProtocolBufferException e) {
            end(GrpcStatus.INVALID_ARGUMENT, "The message is not valid Protocol Buffers");
        }
    }

    private void write(Message answer) {
        if (isOpen()) {
            call.response().writeMessage(GrpcMessage.message(UNCOMPRESSED, Buffer.buffer(answer.toByteArray())));
        }
    }

    private boolean isOpen() {
        return !ended && !http.response().closed() && !http.response().ended();
    }

    private void fail(Throwable failure) {
        if (failure instanceof RegistryUnavailableException) {
            LOG.warnf("Request %s failed: %s", Responses.requestId(http), failure.getMessage());
            end(GrpcStatus.UNAVAILABLE, "The registry is unavailable; try again shortly");
            return;
        }
        ApiException error = WebServer.errorFor(http, failure);
        if (isOpen()) {
            call.response().trailers().set("tenure-error-code", error.code());
            if (error.retryAfterSeconds() > 0) {
                call.response()
                        .trailers()
                        .set("grpc-retry-pushback-ms", String.valueOf(error.retryAfterSeconds() * 1000L));
            }
        }
        end(statusOf(error), error.getMessage());
    }

    private static GrpcStatus statusOf(ApiException error) {
        return switch (error.status()) {
            case 400 -> GrpcStatus.INVALID_ARGUMENT;
            case 401 -> GrpcStatus.UNAUTHENTICATED;
            case 402, 403 -> GrpcStatus.PERMISSION_DENIED;
            case 404 -> GrpcStatus.NOT_FOUND;
            case 429 -> GrpcStatus.RESOURCE_EXHAUSTED;
            case 503 -> GrpcStatus.UNAVAILABLE;
            default -> GrpcStatus.INTERNAL;
        };
    }
}
