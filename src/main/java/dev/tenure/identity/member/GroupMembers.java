package dev.tenure.identity.member;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.http.ApiException;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.member.Membership;
import dev.tenure.registry.member.PeopleStore;
import dev.tenure.registry.member.TenantPeople;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Puts users into a group and takes them out. An admin of the group, or of one above it, needs no permission for that. */
public final class GroupMembers {

    private record Place(UUID userId, boolean admin) {}

    private final PeopleStore store;

    public GroupMembers(Database database) {
        this.store = new PeopleStore(database);
    }

    public Page<Membership> page(String tenantId, UUID groupId, PageRequest request) {
        return store.read(
                tenantId,
                people -> people.memberships()
                        .inGroup(request, new GroupTree(people).get(groupId).id()));
    }

    /** A null {@code admin} leaves that as it is. */
    public Membership put(Requester by, UUID groupId, UUID userId, @Nullable Boolean admin) {
        return store.change(by.tenantId(), people -> {
            var tree = new GroupTree(people);
            Membership member = requireMayChange(people, tree, by, groupId, userId);
            Place before = placeOf(member, groupId);
            boolean wasAdmin = before != null && before.admin();
            var after = new Place(userId, requireNonNullElse(admin, wasAdmin));
            if (after.admin() != wasAdmin && !by.managesUsers()) {
                throw ApiException.forbidden("Changing a group's admins needs the permission users.manage");
            }
            if (!after.equals(before)) {
                Set<UUID> groups = new HashSet<>(member.terms().groups());
                groups.add(groupId);
                save(people, tree, member, groups);
                people.groups().setAdmin(groupId, userId, after.admin());
                people.audit(
                        by.actor(),
                        before == null ? "group.member.added" : "group.member.updated",
                        groupId,
                        before,
                        after);
            }
            return Memberships.require(people, userId);
        });
    }

    public void remove(Requester by, UUID groupId, UUID userId) {
        store.execute(by.tenantId(), people -> {
            var tree = new GroupTree(people);
            Membership member = requireMayChange(people, tree, by, groupId, userId);
            Place before = placeOf(member, groupId);
            if (before == null) {
                throw ApiException.notFound("user in this group");
            } else if (before.admin() && !by.managesUsers() && !by.is(userId)) {
                throw ApiException.forbidden("Changing a group's admins needs the permission users.manage");
            }
            LimitGuard limits =
                    by.managesUsers() ? LimitGuard.own(people, by) : LimitGuard.forGroupAdmin(people, userId);
            Set<UUID> groups = new HashSet<>(member.terms().groups());
            groups.remove(groupId);
            save(people, tree, member, groups);
            limits.requireNoneLifted();
            people.audit(by.actor(), "group.member.removed", groupId, before, null);
        });
    }

    private static Membership requireMayChange(
            TenantPeople people, GroupTree tree, Requester by, UUID groupId, UUID userId) {
        if (!by.managesUsers() && !isGroupAdmin(people, tree, by, groupId)) {
            throw ApiException.forbidden("This needs the permission users.manage, or an admin of the group");
        }
        tree.get(groupId);
        Membership member = Memberships.require(people, userId);
        by.requireCanChange(people, member);
        return member;
    }

    /** It counts only with a token of this tenant, whose sign-in rules and status of the membership have been checked. */
    private static boolean isGroupAdmin(TenantPeople people, GroupTree tree, Requester by, UUID groupId) {
        return tree.has(groupId)
                && by.tenantId().equals(by.homeId())
                && Optional.ofNullable(by.id())
                        .flatMap(people.memberships()::find)
                        .filter(self -> tree.chain(groupId).stream()
                                .anyMatch(group -> self.in(group.id())
                                        .filter(Membership.InGroup::admin)
                                        .isPresent()))
                        .isPresent();
    }

    private static void save(TenantPeople people, GroupTree tree, Membership member, Set<UUID> groups) {
        Membership.Terms terms =
                member.terms().withGroups(groups, member.terms().primaryGroupId());
        people.memberships().save(member.userId(), Memberships.withValidGroups(tree, terms));
    }

    private static @Nullable Place placeOf(Membership member, UUID groupId) {
        return member.in(groupId)
                .map(group -> new Place(member.userId(), group.admin()))
                .orElse(null);
    }
}
