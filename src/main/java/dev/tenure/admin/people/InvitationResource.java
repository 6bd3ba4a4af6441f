package dev.tenure.admin.people;

import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.PeopleLimits;
import dev.tenure.admin.resources.Formats;
import dev.tenure.admin.resources.Paging;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.http.ApiException;
import dev.tenure.identity.mail.MailWriter;
import dev.tenure.identity.member.InvitationSender;
import dev.tenure.identity.member.Requester;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.member.Invitation;
import io.fabric8.generator.annotation.Size;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.BeanParam;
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
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** A tenant's open invitations. Their tokens are only in the mails. */
@Path("/api/v1")
@Tag(name = Tags.PEOPLE)
public class InvitationResource {

    record NewInvitation(
            @NotNull @Size(max = 2 * EmailAddress.MAX_LENGTH)
            String email,

            @NotNull @Pattern(regexp = Formats.LABEL) String role,

            @Size(min = 1, max = PeopleFormats.MAX_PROJECTS) @Nullable
            List<@NotNull @Pattern(regexp = Formats.LABEL) String> projects) {}

    public record InvitationView(
            @NotNull UUID id,
            @NotNull String email,
            @NotNull String role,
            @Nullable List<String> projects,

            @NotNull @Schema(description = "As the audit log names the actor.")
            String invitedBy,

            @NotNull Instant createdAt,
            @NotNull Instant expiresAt) {

        static InvitationView of(Invitation invitation) {
            return new InvitationView(
                    invitation.id(),
                    invitation.email().text(),
                    invitation.role(),
                    invitation.projects(),
                    invitation.inviter().name(),
                    invitation.createdAt(),
                    invitation.expiresAt());
        }
    }

    private final TenantScope scope;
    private final InvitationSender sender;

    InvitationResource(TenantScope scope, Database database, MailWriter mail, PeopleLimits limits, Clock clock) {
        this.scope = scope;
        this.sender = new InvitationSender(database, mail, limits::maxUsers, clock);
    }

    @POST
    @Path("/tenants/{id}/invitations")
    @RolesAllowed("users.manage")
    @ResponseStatus(201)
    @Operation(
            summary = "Invite someone by mail",
            description =
                    "Takes `users.manage`, and every permission of the role. It lasts 7 days, and replaces an earlier one for the address."
                            + " Whoever is above a tenant that has no owner can invite an `owner`.")
    public InvitationView createInvitation(
            @Context Caller caller, @PathParam("id") String id, JsonBody<NewInvitation> body) {
        Requester by = PeopleRules.requester(caller, scope.tenant(caller, id));
        NewInvitation wanted = body.get();
        EmailAddress email = EmailAddress.parse(wanted.email())
                .orElseThrow(() -> ApiException.invalid("email", "write one mail address, such as member@example.com"));
        return InvitationView.of(sender.invite(by, email, wanted.role(), PeopleFormats.projects(wanted.projects())));
    }

    @GET
    @Path("/tenants/{id}/invitations")
    @RolesAllowed("users.read")
    @Operation(summary = "List open invitations", description = "Takes `users.read`. Newest first.")
    public Page<InvitationView> listInvitations(
            @Context Caller caller, @PathParam("id") String id, @Valid @BeanParam Paging paging) {
        return sender.open(scope.tenant(caller, id).id(), paging.request()).map(InvitationView::of);
    }

    @DELETE
    @Path("/tenants/{id}/invitations/{invitationId}")
    @RolesAllowed("users.manage")
    @Operation(
            summary = "Withdraw an invitation",
            description = "Takes `users.manage`, and every permission of its role.")
    public void withdrawInvitation(
            @Context Caller caller, @PathParam("id") String id, @PathParam("invitationId") String invitationId) {
        sender.withdraw(
                PeopleRules.requester(caller, scope.tenant(caller, id)), PeopleRules.idOf("invitation", invitationId));
    }
}
