package dev.tenure.http;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.traffic.GlobalTrafficShapingHandler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.impl.HttpServerImpl;
import io.vertx.core.impl.ContextInternal;
import io.vertx.core.impl.VertxInternal;
import io.vertx.core.net.SocketAddress;
import io.vertx.core.net.impl.SslChannelProvider;
import java.util.function.BiConsumer;

/**
 * Speaks HTTP/2 only to a client that begins with it, as gRPC's clients do. Vert.x has no option to refuse
 * {@code Upgrade: h2c}, which would move clients such as Java's off HTTP/1.1, and tunnel past a proxy that forwards it.
 */
final class PriorKnowledgeServer extends HttpServerImpl {
    /** Vert.x's name for the handler that looks at a connection's first HTTP/1 request. */
    private static final String UPGRADE_HANDLER = "h2c";

    PriorKnowledgeServer(Vertx vertx, HttpServerOptions options) {
        super((VertxInternal) vertx, options);
    }

    @Override
    protected BiConsumer<Channel, SslChannelProvider> childHandler(
            ContextInternal context, SocketAddress address, GlobalTrafficShapingHandler shaping) {
        return super.childHandler(context, address, shaping)
                .andThen((channel, ssl) -> channel.pipeline().addLast(new AfterDetection()));
    }

    /** Gets its first bytes once Vert.x has told the two protocols apart, and added the handlers of one. */
    private static final class AfterDetection extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object bytes) {
            if (context.pipeline().get(UPGRADE_HANDLER) != null) {
                context.pipeline().addBefore(UPGRADE_HANDLER, null, new IgnoreUpgrade());
            }
            context.pipeline().remove(this);
            context.fireChannelRead(bytes);
        }
    }

    private static final class IgnoreUpgrade extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            if (message instanceof HttpRequest request) {
                if (!request.headers().getAll(HttpHeaderNames.UPGRADE).stream()
                        .allMatch("websocket"::equalsIgnoreCase)) {
                    request.headers().remove(HttpHeaderNames.UPGRADE);
                }
                context.pipeline().remove(this);
            }
            context.fireChannelRead(message);
        }
    }
}
