package dev.tenure.admin.signin;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.tenure.admin.access.AllowsEnrolling;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.identity.member.Invitations;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.user.UserRepository;
import dev.tenure.token.TokenVerifier;
import io.fabric8.generator.annotation.Size;
import io.quarkus.security.Authenticated;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Lets a user who is signed in join another tenant. */
@Path("/api/v1/auth")
@Tag(name = Tags.SIGN_IN)
public class AcceptInvitationResource {

    record InvitationToken(
            @NotNull @Size(max = SecretToken.MAX_LENGTH) String token) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record AcceptedInvitation(
            @NotNull String tenantId,
            @NotNull String tenantName,
            @NotNull String role) {}

    private final Invitations invitations;
    private final UserRepository users;

    AcceptInvitationResource(Invitations invitations, Database database) {
        this.invitations = invitations;
        this.users = new UserRepository(database);
    }

    @POST
    @Path("/accept-invitation")
    @Authenticated
    @AllowsEnrolling
    @Operation(
            summary = "Accept an invitation",
            description = "The user must have the address to which it was sent. It works once.")
    public AcceptedInvitation acceptInvitation(@Context Caller caller, JsonBody<InvitationToken> body) {
        var token = new SecretToken(body.get().token());
        Invitations.Joined joined = invitations.accept(
                users.find(caller.requireUser().userId())
                        .orElseThrow(() -> TokenVerifier.unauthorized("The account has been erased")),
                token,
                caller.actor());
        return new AcceptedInvitation(joined.tenantId(), joined.tenantName(), joined.role());
    }
}
