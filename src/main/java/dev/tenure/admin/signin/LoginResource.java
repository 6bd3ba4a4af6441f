package dev.tenure.admin.signin;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.SlowRoute;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.identity.account.PasswordLogin;
import dev.tenure.identity.account.Registrations;
import dev.tenure.identity.member.Invitations;
import dev.tenure.identity.session.ProvenUser;
import dev.tenure.identity.session.Sessions;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.user.RegistrationRepository;
import io.fabric8.generator.annotation.Size;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.security.SecurityRequirementsSet;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Registration, and login with a password. */
@Path("/api/v1/auth")
@Tag(name = Tags.SIGN_IN)
public class LoginResource {
    @JsonNaming(SnakeCaseStrategy.class)
    record Registration(
            @NotNull @Size(max = AccountFields.EMAIL) String email,

            @NotNull @Size(max = AccountFields.PASSWORD) @Schema(description = "15 to 256 characters.")
            String password,

            @NotNull @Size(min = 1, max = AccountFields.NAME)
            String firstName,

            @NotNull @Size(max = AccountFields.NAME) String lastName,

            @Size(min = 1, max = AccountFields.NAME) @Nullable
            String organizationName,

            @Size(max = SecretToken.MAX_LENGTH) @Nullable String invitation) {}

    record EmailVerification(
            @NotNull @Size(max = SecretToken.MAX_LENGTH) String token) {}

    @JsonNaming(SnakeCaseStrategy.class)
    record LoginRequest(
            @NotNull @Size(max = AccountFields.EMAIL) String email,
            @NotNull @Size(max = AccountFields.PASSWORD) String password,
            @Size(max = AccountFields.CODE) @Nullable String totp,
            @Size(max = AccountFields.CODE) @Nullable String recoveryCode,
            @Size(max = SecretToken.MAX_LENGTH) @Nullable String invitation) {}

    private final Registrations registrations;
    private final PasswordLogin passwordLogin;
    private final Invitations invitations;
    private final Sessions sessions;

    LoginResource(
            Registrations registrations, PasswordLogin passwordLogin, Invitations invitations, Sessions sessions) {
        this.registrations = registrations;
        this.passwordLogin = passwordLogin;
        this.invitations = invitations;
        this.sessions = sessions;
    }

    @POST
    @Path("/register")
    @PermitAll
    @SecurityRequirementsSet
    @SlowRoute
    @ResponseStatus(202)
    @APIResponse(responseCode = "202", description = "A mail is on its way.")
    @Operation(
            summary = "Register",
            description =
                    "The answer is the same whether or not the address has an account. Takes an `invitation` unless sign-up is open.")
    public void register(@Context Caller caller, JsonBody<Registration> body) {
        Registration request = body.get();
        var registrant = new RegistrationRepository.Registrant(
                AccountFields.email(request.email()),
                request.firstName(),
                request.lastName(),
                request.organizationName());
        String invitation = request.invitation();
        registrations.register(
                registrant,
                request.password(),
                invitation == null ? null : new SecretToken(invitation),
                caller.actor());
    }

    @POST
    @Path("/verify-email")
    @PermitAll
    @SecurityRequirementsSet
    @Operation(summary = "Turn a registration into an account", description = "Takes the token in the mail.")
    public void verifyEmail(@Context Caller caller, JsonBody<EmailVerification> body) {
        registrations.verify(new SecretToken(body.get().token()), caller.actor());
    }

    @POST
    @Path("/login")
    @PermitAll
    @SecurityRequirementsSet
    @SlowRoute
    @Operation(
            summary = "Sign in with a password",
            description = "Answers 401 `MFA_REQUIRED` if only `totp` or `recovery_code` is missing.")
    public LoginView login(@Context Caller caller, @Context RoutingContext context, JsonBody<LoginRequest> body) {
        LoginRequest request = body.get();
        ProvenUser proven = passwordLogin.prove(
                AccountFields.email(request.email()),
                request.password(),
                request.totp(),
                request.recoveryCode(),
                caller.actor());
        String invitation = request.invitation();
        if (invitation != null) {
            invitations.acceptAtLogin(
                    proven.user(),
                    new SecretToken(invitation),
                    caller.actor().named("user:" + proven.user().id()));
        }
        return LoginView.of(sessions.start(proven, caller.actor()), context);
    }
}
