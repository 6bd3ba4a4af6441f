package dev.tenure.admin.signin;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.nimbusds.jose.jwk.JWK;
import dev.tenure.admin.access.AllowsEnrolling;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.http.ApiException;
import dev.tenure.identity.session.AccessTokenIssuer;
import dev.tenure.identity.session.Sessions;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.member.UserTenants;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.session.SessionRepository;
import dev.tenure.token.TokenVerifier;
import io.fabric8.generator.annotation.Size;
import io.quarkus.security.Authenticated;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirementsSet;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** Selects and switches tenants, refreshes tokens, and signs out. */
@Path("/api/v1/auth")
@Tag(name = Tags.SIGN_IN)
public class SessionResource {

    @JsonNaming(SnakeCaseStrategy.class)
    record TenantSelection(
            @NotNull @Size(max = SecretToken.MAX_LENGTH) String sessionToken,
            @NotNull @Size(max = 64) String tenantId,
            @Nullable Boolean remember) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record TenantSwitch(
            @NotNull @Size(max = 64) String tenantId,
            @Size(max = SecretToken.MAX_LENGTH) @Nullable String refreshToken) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record Refresh(
            @Size(max = SecretToken.MAX_LENGTH) @Nullable String refreshToken) {}

    public record UserTenantList(@NotNull List<LoginView.UserTenant> data) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record UserSession(
            @NotNull UUID id,
            @NotNull String tenantId,
            @NotNull Instant signedInAt,
            @NotNull Instant refreshedAt,
            @NotNull Instant expiresAt,
            @Nullable String address,
            @Nullable String userAgent,
            @NotNull Boolean current) {}

    public record UserSessionList(@NotNull List<UserSession> data) {}

    public record PublicKey(String kty, String crv, String kid, String use, String alg, String x, String y) {}

    public record KeySet(@NotNull List<PublicKey> keys) {}

    private final Sessions sessions;
    private final SessionRepository stored;
    private final UserTenants userTenants;
    private final AccessTokenIssuer issuer;
    private final Clock clock;

    SessionResource(Sessions sessions, AccessTokenIssuer issuer, Database database, Clock clock) {
        this.sessions = sessions;
        this.stored = new SessionRepository(database);
        this.userTenants = new UserTenants(database);
        this.issuer = issuer;
        this.clock = clock;
    }

    @POST
    @Path("/select-tenant")
    @PermitAll
    @SecurityRequirementsSet
    @Operation(
            summary = "Select a tenant after a login",
            description = "The `session_token` works once, for 5 minutes.")
    public LoginView selectTenant(@Context RoutingContext context, JsonBody<TenantSelection> body) {
        TenantSelection selection = body.get();
        return LoginView.of(
                sessions.selectTenant(
                        new SecretToken(selection.sessionToken()),
                        selection.tenantId(),
                        Boolean.TRUE.equals(selection.remember())),
                context);
    }

    @POST
    @Path("/switch-tenant")
    @Authenticated
    @AllowsEnrolling
    @Operation(
            summary = "Switch to another tenant",
            description = "Also takes the refresh token, in the body or the cookie, and revokes it.")
    public LoginView switchTenant(
            @Context Caller caller, @Context RoutingContext context, JsonBody<TenantSwitch> body) {
        TenantSwitch request = body.get();
        SecretToken token = refreshToken(context, request.refreshToken());
        return LoginView.of(
                sessions.switchTenant(caller.requireUser().userId(), token, request.tenantId()),
                context,
                request.refreshToken() != null);
    }

    @GET
    @Path("/tenants")
    @Authenticated
    @AllowsEnrolling
    @Operation(summary = "List the user's tenants")
    public UserTenantList listUserTenants(@Context Caller caller) {
        return new UserTenantList(userTenants.of(caller.requireUser().userId()).stream()
                .map(LoginView.UserTenant::of)
                .toList());
    }

    @POST
    @Path("/refresh")
    @PermitAll
    @SecurityRequirementsSet
    @Operation(
            summary = "Exchange a refresh token for a new pair",
            description = "Takes the token in the body or the cookie. It works once.")
    public LoginView refresh(@Context RoutingContext context, JsonBody<Refresh> body) {
        String inBody = body.optional().get().refreshToken();
        return LoginView.of(sessions.refresh(refreshToken(context, inBody)), context, inBody != null);
    }

    @POST
    @Path("/logout")
    @PermitAll
    @SecurityRequirementsSet
    @Operation(
            summary = "Sign out",
            description = "Ends the session of the refresh token in the body or the cookie, with its access tokens.")
    public void logout(@Context RoutingContext context, JsonBody<Refresh> body) {
        sessions.signOut(refreshToken(context, body.optional().get().refreshToken()));
        RefreshCookie.clear(context);
    }

    @GET
    @Path("/sessions")
    @Authenticated
    @Operation(summary = "List the user's sessions")
    public UserSessionList listUserSessions(@Context Caller caller) {
        Session current = caller.requireUser();
        return new UserSessionList(stored.list(current.userId(), clock.instant()).stream()
                .map(session -> new UserSession(
                        session.id(),
                        session.tenantId(),
                        session.signedInAt(),
                        session.refreshedAt(),
                        session.expiresAt(),
                        session.address(),
                        session.userAgent(),
                        session.id().equals(current.id())))
                .toList());
    }

    @DELETE
    @Path("/sessions/{sessionId}")
    @Authenticated
    @Operation(summary = "End one of the user's sessions")
    public void endUserSession(@Context Caller caller, @PathParam("sessionId") String sessionId) {
        UUID id = TenantScope.uuid(sessionId).orElse(null);
        if (id == null || !stored.end(caller.requireUser().userId(), id)) {
            throw ApiException.notFound("session");
        }
    }

    @GET
    @Path("/jwks")
    @PermitAll
    @SecurityRequirementsSet
    @Operation(summary = "Read the public keys of access tokens")
    public KeySet getPublicKeys() {
        return new KeySet(issuer.publicKeys().getKeys().stream()
                .map(JWK::toECKey)
                .map(key -> new PublicKey(
                        "EC",
                        "P-256",
                        key.getKeyID(),
                        "sig",
                        "ES256",
                        key.getX().toString(),
                        key.getY().toString()))
                .toList());
    }

    private static SecretToken refreshToken(RoutingContext context, @Nullable String inBody) {
        return RefreshCookie.orBody(context, inBody)
                .orElseThrow(() -> TokenVerifier.unauthorized("Send refresh_token, or the cookie"));
    }
}
