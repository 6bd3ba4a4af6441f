package dev.tenure.admin.events;

import dev.tenure.http.ApiException;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;

/** Turns a request into a socket of live events. */
public final class EventsRoute implements Handler<RoutingContext> {
    private final EventHub hub;
    private final SocketOrigins origins;

    public EventsRoute(EventHub hub, SocketOrigins origins) {
        this.hub = hub;
        this.origins = origins;
    }

    @Override
    public void handle(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (!origins.allows(request.getHeader(HttpHeaders.ORIGIN), request.getHeader(HttpHeaders.HOST))) {
            context.fail(403);
        } else if (!isHandshake(request)) {
            context.fail(
                    400, ApiException.invalid("request", "this route takes only a WebSocket handshake of version 13"));
        } else {
            hub.accept(request);
        }
    }

    /** Closes every socket. */
    public void drain() {
        hub.drain();
    }

    /** Vert.x holds a handshake's body in memory, whatever its size, so one with a body is refused. */
    private static boolean isHandshake(HttpServerRequest request) {
        String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        return "websocket".equalsIgnoreCase(request.getHeader(HttpHeaders.UPGRADE))
                && "13".equals(request.getHeader("Sec-WebSocket-Version"))
                && request.headers().contains("Sec-WebSocket-Key")
                && !request.headers().contains(HttpHeaders.TRANSFER_ENCODING)
                && (length == null || length.equals("0"));
    }
}
