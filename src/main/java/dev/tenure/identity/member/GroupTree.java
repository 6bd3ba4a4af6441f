package dev.tenure.identity.member;

import dev.tenure.http.ApiException;
import dev.tenure.registry.member.Group;
import dev.tenure.registry.member.TenantPeople;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All groups of a tenant, as they are at one point of a transaction. */
final class GroupTree {

    static final int MAX_DEPTH = 5;

    private final Map<UUID, Group> groups;

    GroupTree(TenantPeople people) {
        this.groups = people.groups().all().stream().collect(Collectors.toMap(Group::id, group -> group));
    }

    Collection<Group> all() {
        return groups.values();
    }

    boolean has(UUID id) {
        return groups.containsKey(id);
    }

    Group get(UUID id) {
        return Optional.ofNullable(groups.get(id)).orElseThrow(() -> ApiException.notFound("group"));
    }

    /** The group, its parent, and so on. It stops one past the greatest depth, so a cycle ends it too. */
    List<Group> chain(UUID id) {
        List<Group> chain = new ArrayList<>();
        for (UUID next = id;
                next != null && chain.size() <= MAX_DEPTH;
                next = get(next).terms().parentId()) {
            chain.add(get(next));
        }
        return chain;
    }

    /** The wanted one if it is among the ids, or else the default group if that is. */
    @Nullable
    UUID primaryAmong(Set<UUID> ids, @Nullable UUID wanted) {
        return wanted != null && ids.contains(wanted)
                ? wanted
                : ids.stream().filter(id -> get(id).isDefault()).findFirst().orElse(null);
    }
}
