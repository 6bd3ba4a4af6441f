package dev.tenure.admin.grpc;

import dev.tenure.admin.access.Caller;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;
import java.util.function.Function;

/** The checks that a call shares with the REST routes: the credential, the rate limit, and a share of the workers. */
public interface GrpcAdmission {
    /** Runs the work on a worker if the caller passes them. {@code operation} names the call in metrics. */
    <T> Future<T> admitCall(HttpServerRequest request, String operation, Function<Caller, T> work);
}
