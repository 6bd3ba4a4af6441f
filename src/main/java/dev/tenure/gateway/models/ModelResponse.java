package dev.tenure.gateway.models;

import dev.tenure.gateway.models.wire.OpenAiErrors;
import dev.tenure.http.ApiException;
import dev.tenure.http.ResponseWriter;
import dev.tenure.http.Responses;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;

/** Writes a model call's answer to the caller. The status is held back until the first write. */
final class ModelResponse {

    private final HttpServerRequest request;
    private final HttpServerResponse response;
    private final boolean streamed;

    ModelResponse(HttpServerRequest request, boolean streamed) {
        this.request = request;
        this.response = request.response();
        this.streamed = streamed;
    }

    /** Whether the caller has a part of the answer, so that no other provider can take over. */
    boolean hasBegun() {
        return response.headWritten();
    }

    void write(Buffer events) {
        if (!response.closed()) {
            withHeaders().write(events);
        }
    }

    Future<Void> end(Buffer rest) {
        return response.closed() ? Future.succeededFuture() : withHeaders().end(rest);
    }

    Future<Void> fail(ApiException error) {
        if (hasBegun() && !response.closed()) {
            return response.end(OpenAiErrors.event(error));
        }
        OpenAiErrors.refuse(request, error);
        return Future.succeededFuture();
    }

    boolean isFull() {
        return !response.closed() && response.writeQueueFull();
    }

    void whenDrained(Runnable action) {
        response.drainHandler(drained -> action.run());
    }

    /** Closes the connection, even if data is still unsent. */
    void closeConnection() {
        Responses.closeNow(request.connection());
    }

    private HttpServerResponse withHeaders() {
        return streamed
                ? ResponseWriter.asEventStream(response)
                : response.putHeader(HttpHeaders.CONTENT_TYPE, Responses.JSON);
    }
}
