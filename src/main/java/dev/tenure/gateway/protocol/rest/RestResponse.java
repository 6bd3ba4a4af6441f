package dev.tenure.gateway.protocol.rest;

import dev.tenure.gateway.run.RunResponse;
import dev.tenure.gateway.run.RunResult;
import dev.tenure.http.ApiException;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.http.ResponseWriter;
import dev.tenure.http.Responses;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;

/** Answers a run with one JSON body, or with the events {@code token}, {@code end} and {@code error}. */
final class RestResponse implements RunResponse {
    private final HttpServerRequest request;
    private final ResponseWriter writer;
    private final boolean streamed;

    RestResponse(HttpServerRequest request, boolean streamed) {
        this.request = request;
        this.writer = new ResponseWriter(request.response());
        this.streamed = streamed;
    }

    @Override
    public void token(Held text) {
        if (streamed) {
            writer.add("event: token\ndata: {\"text\":\"").add(text).add("\"}\n\n");
        }
    }

    @Override
    public void flush() {
        if (streamed) {
            writer.beginEvents();
        }
    }

    @Override
    public void keepAlive() {
        if (writer.hasBegun()) {
            writer.keepAlive();
        }
    }

    @Override
    public Future<Void> end(RunResult result) {
        return streamed
                ? result.writeTo(writer.add("event: end\ndata: ")).add("\n\n").endEvents()
                : result.writeTo(writer).endJson();
    }

    @Override
    public Future<Void> fail(ApiException error) {
        if (writer.hasBegun()) {
            return writer.add("event: error\ndata: " + error.json() + "\n\n").endEvents();
        }
        Responses.refuse(request, error);
        return Future.succeededFuture();
    }
}
