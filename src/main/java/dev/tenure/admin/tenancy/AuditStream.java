package dev.tenure.admin.tenancy;

import dev.tenure.http.Responses;
import dev.tenure.registry.audit.AuditRepository.Batch;
import dev.tenure.registry.audit.AuditRepository.Position;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.HttpVersion;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Sends an export one batch at a time. The next is read only when the last has been written, so a slow client holds
 * one batch of memory, and neither a thread nor a transaction.
 */
final class AuditStream {
    private static final Logger LOG = Logger.getLogger(AuditStream.class);
    private static final long WRITE_TIMEOUT_SECONDS = 60;
    private static final long HTTP2_INTERNAL_ERROR = 2;

    private record Chunk(Buffer bytes, @Nullable Position next) {}

    private final Context eventLoop;
    private final HttpServerRequest request;
    private final AuditFormat format;
    private final Function<Position, Batch> log;
    private final Promise<Void> ended = Promise.promise();

    AuditStream(Context eventLoop, HttpServerRequest request, AuditFormat format, Function<Position, Batch> log) {
        this.eventLoop = eventLoop;
        this.request = request;
        this.format = format;
        this.log = log;
    }

    /** Reads the first batch on the calling worker, so that its failure is still an ordinary error response. */
    Future<Void> start(String fileName) {
        Chunk first = read(Position.END, format.headings);
        eventLoop.runOnContext(started -> guarded(() -> {
            request.response()
                    .setChunked(true)
                    .putHeader("Content-Type", format.mediaType)
                    .putHeader("Cache-Control", "no-store")
                    .putHeader("Content-Disposition", "attachment; filename=\"" + fileName + "\"");
            write(first);
        }));
        return ended.future();
    }

    private Chunk read(Position before, String prefix) {
        Batch batch = log.apply(before);
        return new Chunk(
                Buffer.buffer(batch.entries().stream().map(format::line).collect(Collectors.joining("", prefix, ""))),
                batch.next());
    }

    private void write(Chunk chunk) {
        HttpServerResponse response = request.response();
        Position next = chunk.next();
        (next == null ? response.end(chunk.bytes()) : response.write(chunk.bytes()))
                .timeout(WRITE_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .onComplete(written -> guarded(() -> proceed(next)), this::abort);
    }

    private void proceed(@Nullable Position next) {
        if (next == null) {
            ended.tryComplete();
        } else {
            eventLoop
                    .executeBlocking(() -> read(next, ""), false)
                    .onComplete(chunk -> guarded(() -> write(chunk)), this::abort);
        }
    }

    private void guarded(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            abort(e);
        }
    }

    /** The response lacks its last chunk, which is how a client knows that it is incomplete. */
    private void abort(Throwable cause) {
        LOG.warnf("The audit export of request %s was cut off: %s", Responses.requestId(request), cause.toString());
        ended.tryComplete();
        if (request.version() == HttpVersion.HTTP_2) {
            request.response().reset(HTTP2_INTERNAL_ERROR);
        } else {
            request.connection().close();
        }
    }
}
