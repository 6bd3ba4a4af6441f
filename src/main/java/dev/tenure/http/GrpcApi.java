package dev.tenure.http;

import io.vertx.core.http.HttpServerRequest;

/** A role that also serves gRPC. The port speaks HTTP/2 only if one of its roles is such a role. */
public interface GrpcApi {
    /** Takes a POST over HTTP/2 that has gRPC's content type. Runs on the request's event loop. */
    void handleGrpc(HttpServerRequest request);
}
