package dev.tenure.gateway.auth;

import dev.tenure.http.ApiException;
import dev.tenure.http.BearerToken;
import dev.tenure.http.BodyReader;
import dev.tenure.http.Futures;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.http.WebServer;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The way into the gateway for every protocol: it checks the credential and the origin before any body is read. */
public final class CallEntry {
    private static final CharSequence ACT_AS = HttpHeaders.createOptimized("X-Act-As-Tenant");

    /** Answers with an error in a protocol's own shape. */
    public interface ErrorFormat {
        void refuse(HttpServerRequest request, ApiException error);
    }

    private final CallerResolver callers;
    private final OriginPolicy origins;
    private final BodyReader bodyReader;
    private final RefusalCounter refusals;

    public CallEntry(CallerResolver callers, OriginPolicy origins, BodyReader bodyReader, RefusalCounter refusals) {
        this.callers = callers;
        this.origins = origins;
        this.bodyReader = bodyReader;
        this.refusals = refusals;
    }

    /** Runs the handler for a known caller. If its future fails, this answers with the error. */
    public <T> void handle(HttpServerRequest request, ErrorFormat format, Function<Caller, Future<T>> handler) {
        Futures.beforeBody(request, callers.resolve(BearerToken.of(request), request.getHeader(ACT_AS)))
                .onComplete(
                        caller -> Future.succeededFuture(caller)
                                .compose(known -> {
                                    origins.check(request, caller);
                                    if (!request.method().equals(HttpMethod.POST)) {
                                        request.resume();
                                    }
                                    return handler.apply(caller);
                                })
                                .onFailure(failure -> format.refuse(request, refusal(request, caller, failure))),
                        failure -> format.refuse(request, refusal(request, null, failure)));
    }

    /** Reads the body within the limit of the caller's tenant. The caller releases it. */
    public Future<Held> readBody(HttpServerRequest request, Caller caller) {
        return bodyReader.limitedTo(caller.maxBodyBytes()).read(request, caller.rootTenantId());
    }

    /** Counts a refusal, and returns the error to answer with. */
    public ApiException refusal(HttpServerRequest request, @Nullable Caller caller, Throwable failure) {
        ApiException error = WebServer.errorFor(request, failure);
        refusals.count(caller, error);
        return error;
    }
}
