package dev.tenure.admin;

import dev.tenure.admin.access.Caller;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.inject.Provider;
import jakarta.ws.rs.container.ResourceInfo;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.core.CurrentRequestManager;

/** Admits the requests of {@code @PermitAll} routes, for which Quarkus asks for no authentication. */
public final class AnonymousAdmission {

    private final Provider<RequestAdmission> admission;

    AnonymousAdmission(Provider<RequestAdmission> admission) {
        this.admission = admission;
    }

    @ServerRequestFilter(nonBlocking = true)
    public Uni<Void> admit(ResourceInfo route, RoutingContext context) {
        if (!route.getResourceMethod().isAnnotationPresent(PermitAll.class)) {
            return Uni.createFrom().voidItem();
        }
        Future<Caller> caller = admission.get().admitAnonymous(context, CurrentRequestManager.get());
        return Uni.createFrom()
                .completionStage(caller.onSuccess(admitted -> context.put(BearerAuthentication.CALLER, admitted))
                        .toCompletionStage())
                .replaceWithVoid();
    }
}
