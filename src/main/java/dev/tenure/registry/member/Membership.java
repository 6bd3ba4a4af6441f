package dev.tenure.registry.member;

import dev.tenure.registry.access.UsageLimits;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A user in a tenant. {@code email} is null for an account that has only a wallet. */
public record Membership(
        UUID userId,
        @Nullable String email,
        String firstName,
        String lastName,
        @Nullable String avatarUrl,
        boolean hasTotp,
        Terms terms,
        List<InGroup> groups,
        Instant joinedAt) {

    public static final String ACTIVE = "active";

    /**
     * What a tenant can change. Audit rows store these names.
     *
     * @param projects null for every project
     */
    public record Terms(
            String role,
            String status,
            @Nullable List<String> projects,
            UsageLimits limits,
            @Nullable Boolean autoOptimize,
            Set<UUID> groups,
            @Nullable UUID primaryGroupId) {

        public Terms withGroups(Set<UUID> newGroups, @Nullable UUID newPrimary) {
            return new Terms(role, status, projects, limits, autoOptimize, newGroups, newPrimary);
        }
    }

    public record InGroup(UUID id, String name, boolean admin, boolean primary) {}

    public Optional<InGroup> in(UUID groupId) {
        return groups.stream().filter(group -> group.id().equals(groupId)).findFirst();
    }
}
