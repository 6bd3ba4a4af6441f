package dev.tenure.admin.events;

import dev.tenure.admin.access.Authenticator;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.Credential;
import dev.tenure.admin.access.Sender;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerRequest;

/** The checks that a join shares with a REST request. */
public interface JoinAdmission {
    Authenticator.Source sourceOf(HttpServerRequest request);

    /** Verifies the token on a worker. Call it on an event loop. */
    Future<Sender> identifyJoin(String token);

    /** Reads the registry, and throws {@link dev.tenure.http.ApiException} as a REST request would. */
    Caller admitJoin(Credential credential, Authenticator.Source source);
}
