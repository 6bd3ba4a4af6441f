package dev.tenure.admin.people;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.admin.change.PeopleLimits;
import dev.tenure.admin.resources.Paging;
import dev.tenure.admin.rest.JsonBody;
import dev.tenure.admin.rest.Tags;
import dev.tenure.identity.member.GroupMembers;
import dev.tenure.identity.member.Groups;
import dev.tenure.identity.member.Requester;
import dev.tenure.registry.access.UsageLimits;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.member.Group;
import io.fabric8.generator.annotation.Size;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** A tenant's groups, and their members. */
@Path("/api/v1")
@Tag(name = Tags.PEOPLE)
public class GroupResource {

    record NewGroup(
            @NotNull
            @Size(max = PeopleFormats.MAX_NAME)
            @Pattern(regexp = PeopleFormats.NAME, message = PeopleFormats.NAME_HINT)
            String name,

            @Size(max = PeopleFormats.MAX_DESCRIPTION) @Nullable
            String description,

            @Schema(nullable = true) @Nullable UUID parentId,
            @Valid @Nullable PersonalLimits limits,
            @Schema(nullable = true) @Nullable Boolean autoOptimize) {}

    @Schema(minProperties = 1)
    record GroupPatch(
            @Size(max = PeopleFormats.MAX_NAME)
            @Pattern(regexp = PeopleFormats.NAME, message = PeopleFormats.NAME_HINT)
            @Nullable
            String name,

            @Size(max = PeopleFormats.MAX_DESCRIPTION) @Nullable
            String description,

            @Schema(nullable = true) @Nullable UUID parentId,
            @Schema(nullable = true) @Valid @Nullable PersonalLimits limits,
            @Schema(nullable = true) @Nullable Boolean autoOptimize) {

        Group.Terms applyTo(Group.Terms before, JsonNode sent) {
            return new Group.Terms(
                    requireNonNullElse(name, before.name()),
                    requireNonNullElse(description, before.description()),
                    sent.has("parentId") ? parentId : before.parentId(),
                    PersonalLimits.merged(before.limits(), limits, sent),
                    sent.has("autoOptimize") ? autoOptimize : before.autoOptimize());
        }
    }

    record GroupPlace(
            @Schema(description = "Whether the user is an admin of the group.") @Nullable
            Boolean admin) {}

    public record GroupView(
            @NotNull UUID id,
            @NotNull String name,
            @NotNull String description,
            @Nullable UUID parentId,

            @NotNull @Schema(description = "Whether new members of the tenant join it.")
            Boolean isDefault,

            @NotNull PersonalLimits limits,
            @Nullable Boolean autoOptimize,

            @NotNull @Schema(description = "Without the members of the groups below.")
            Long memberCount,

            @NotNull Instant createdAt) {

        static GroupView of(Group group) {
            Group.Terms terms = group.terms();
            return new GroupView(
                    group.id(),
                    terms.name(),
                    terms.description(),
                    terms.parentId(),
                    group.isDefault(),
                    PersonalLimits.of(terms.limits()),
                    terms.autoOptimize(),
                    group.memberCount(),
                    group.createdAt());
        }
    }

    private final TenantScope scope;
    private final Groups groups;
    private final GroupMembers members;

    GroupResource(TenantScope scope, Database database, PeopleLimits limits) {
        this.scope = scope;
        this.groups = new Groups(database, limits::maxGroups);
        this.members = new GroupMembers(database);
    }

    @POST
    @Path("/tenants/{id}/groups")
    @RolesAllowed("users.manage")
    @ResponseStatus(201)
    @Operation(summary = "Create a group", description = "Takes `users.manage`.")
    public GroupView createGroup(@Context Caller caller, @PathParam("id") String id, JsonBody<NewGroup> body) {
        Requester by = requester(caller, id);
        NewGroup group = body.get();
        return GroupView.of(groups.create(
                by,
                new Group.Terms(
                        group.name(),
                        requireNonNullElse(group.description(), ""),
                        group.parentId(),
                        PersonalLimits.merged(UsageLimits.NONE, group.limits(), body.json()),
                        group.autoOptimize())));
    }

    @GET
    @Path("/tenants/{id}/groups")
    @RolesAllowed("users.read")
    @Operation(
            summary = "List groups",
            description = "Takes `users.read`. The default group comes first, and the others by name.")
    public Page<GroupView> listGroups(
            @Context Caller caller, @PathParam("id") String id, @Valid @BeanParam Paging paging) {
        return paging.request().of(groups.all(scope.tenant(caller, id).id())).map(GroupView::of);
    }

    @GET
    @Path("/tenants/{id}/groups/{groupId}")
    @RolesAllowed("users.read")
    @Operation(summary = "Read a group", description = "Takes `users.read`.")
    public GroupView getGroup(
            @Context Caller caller, @PathParam("id") String id, @PathParam("groupId") String groupId) {
        return GroupView.of(groups.get(scope.tenant(caller, id).id(), PeopleRules.idOf("group", groupId)));
    }

    @PATCH
    @Path("/tenants/{id}/groups/{groupId}")
    @RolesAllowed("users.manage")
    @Operation(summary = "Change or move a group", description = "Takes `users.manage`.")
    public GroupView updateGroup(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("groupId") String groupId,
            JsonBody<GroupPatch> body) {
        return GroupView.of(groups.update(
                requester(caller, id),
                PeopleRules.idOf("group", groupId),
                before -> body.get().applyTo(before, body.json())));
    }

    @DELETE
    @Path("/tenants/{id}/groups/{groupId}")
    @RolesAllowed("users.manage")
    @Operation(
            summary = "Delete a group",
            description = "Takes `users.manage`. The default group stays, and so does one with groups below it.")
    public void deleteGroup(@Context Caller caller, @PathParam("id") String id, @PathParam("groupId") String groupId) {
        groups.delete(requester(caller, id), PeopleRules.idOf("group", groupId));
    }

    @GET
    @Path("/tenants/{id}/groups/{groupId}/members")
    @RolesAllowed("users.read")
    @Operation(summary = "List a group's members", description = "Takes `users.read`.")
    public Page<TenantUserView> listGroupMembers(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("groupId") String groupId,
            @Valid @BeanParam Paging paging) {
        return members.page(scope.tenant(caller, id).id(), PeopleRules.idOf("group", groupId), paging.request())
                .map(member -> TenantUserView.of(member, caller));
    }

    @PUT
    @Path("/tenants/{id}/groups/{groupId}/members/{userId}")
    @RolesAllowed({"users.manage", "users.read"})
    @Operation(
            summary = "Put a user into a group",
            description =
                    "Takes `users.manage`. An admin of the group, or of one above it, needs only `users.read`, but cannot change `admin`.")
    public TenantUserView putGroupMember(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("groupId") String groupId,
            @PathParam("userId") String userId,
            JsonBody<GroupPlace> body) {
        return TenantUserView.of(
                members.put(
                        requester(caller, id),
                        PeopleRules.idOf("group", groupId),
                        PeopleRules.idOf("user", userId),
                        body.optional().get().admin()),
                caller);
    }

    @DELETE
    @Path("/tenants/{id}/groups/{groupId}/members/{userId}")
    @RolesAllowed({"users.manage", "users.read"})
    @Operation(
            summary = "Take a user out of a group",
            description =
                    "Takes `users.manage`. An admin of the group, or of one above it, needs only `users.read`, but cannot lift a limit by it.")
    public void removeGroupMember(
            @Context Caller caller,
            @PathParam("id") String id,
            @PathParam("groupId") String groupId,
            @PathParam("userId") String userId) {
        members.remove(requester(caller, id), PeopleRules.idOf("group", groupId), PeopleRules.idOf("user", userId));
    }

    private Requester requester(Caller caller, String id) {
        return PeopleRules.requester(caller, scope.tenant(caller, id));
    }
}
