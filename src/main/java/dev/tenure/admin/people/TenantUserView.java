package dev.tenure.admin.people;

import dev.tenure.admin.access.Caller;
import dev.tenure.registry.member.Membership;
import dev.tenure.token.Permission;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A membership, with the user's name. */
public record TenantUserView(
        @NotNull UUID userId,

        @Schema(description = "Absent for an account that has only a wallet.") @Nullable
        String email,

        @NotNull String firstName,
        @NotNull String lastName,
        @Nullable String avatarUrl,
        @NotNull String role,

        @NotNull @Schema(enumeration = {"active", "suspended"})
        String status,

        @Schema(description = "Absent for every project.") @Nullable
        List<String> projects,

        @NotNull List<GroupOfUser> groups,
        @Nullable UUID primaryGroupId,
        @NotNull PersonalLimits limits,
        @Nullable Boolean autoOptimize,

        @Schema(description = "Shown only to callers with `users.manage`.") @Nullable
        Boolean mfaEnabled,

        @NotNull Instant joinedAt) {

    public record GroupOfUser(
            @NotNull UUID id,
            @NotNull String name,
            @NotNull Boolean admin,
            @NotNull Boolean primary) {}

    static TenantUserView of(Membership member, Caller caller) {
        Membership.Terms terms = member.terms();
        return new TenantUserView(
                member.userId(),
                member.email(),
                member.firstName(),
                member.lastName(),
                member.avatarUrl(),
                terms.role(),
                terms.status(),
                terms.projects(),
                member.groups().stream()
                        .map(group -> new GroupOfUser(group.id(), group.name(), group.admin(), group.primary()))
                        .toList(),
                terms.primaryGroupId(),
                PersonalLimits.of(terms.limits()),
                terms.autoOptimize(),
                caller.permissions().contains(Permission.USERS_MANAGE) ? member.hasTotp() : null,
                member.joinedAt());
    }
}
