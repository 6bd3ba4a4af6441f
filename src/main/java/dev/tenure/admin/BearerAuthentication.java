package dev.tenure.admin;

import dev.tenure.admin.access.Caller;
import dev.tenure.token.Permission;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.stream.Collectors;
import org.jboss.resteasy.reactive.server.core.CurrentRequestManager;

/** Tells Quarkus who the caller is. The caller's permissions become the roles that {@code @RolesAllowed} checks. */
@Singleton
final class BearerAuthentication implements HttpAuthenticationMechanism {
    static final String CALLER = "caller";

    /** Quarkus makes this bean in every process, but only the API role may make the admission. */
    private final Provider<RequestAdmission> admission;

    BearerAuthentication(Provider<RequestAdmission> admission) {
        this.admission = admission;
    }

    /** Proactive authentication is off, so Quarkus calls this after it has matched a resource method. */
    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager providers) {
        Future<Caller> caller = admission
                .get()
                .admit(context, CurrentRequestManager.get())
                .onSuccess(admitted -> context.put(CALLER, admitted));
        return Uni.createFrom()
                .completionStage(caller.map(BearerAuthentication::identityOf).toCompletionStage());
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        return Uni.createFrom().item(new ChallengeData(401, "WWW-Authenticate", "Bearer"));
    }

    private static SecurityIdentity identityOf(Caller caller) {
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(new QuarkusPrincipal(caller.actor().who()))
                .addRoles(caller.permissions().stream().map(Permission::scope).collect(Collectors.toSet()))
                .build();
    }
}
