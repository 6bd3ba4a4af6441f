package dev.tenure.identity.member;

import dev.tenure.http.ApiException;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.member.Group;
import dev.tenure.registry.member.PeopleStore;
import dev.tenure.registry.member.TenantPeople;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** Creates, changes and deletes groups. */
public final class Groups {

    /** Holds on every plan, because each change reads all groups of the tenant. */
    static final int MAX_PER_TENANT = 1000;

    private final PeopleStore store;
    private final TreeLimit maxGroups;

    public Groups(Database database, TreeLimit maxGroups) {
        this.store = new PeopleStore(database);
        this.maxGroups = maxGroups;
    }

    public List<Group> all(String tenantId) {
        return store.read(tenantId, people -> people.groups().all());
    }

    public Group get(String tenantId, UUID id) {
        return store.read(tenantId, people -> new GroupTree(people).get(id));
    }

    public Group create(Requester by, Group.Terms terms) {
        return store.change(by.tenantId(), people -> {
            // In a tenant without members, this group could otherwise take the default group's name.
            people.groups().ensureDefault();
            UUID id = UUID.randomUUID();
            var before = new GroupTree(people);
            requireNameAndParent(before, id, terms);
            if (before.all().size() >= MAX_PER_TENANT) {
                throw TreeLimit.reached("A tenant has at most " + MAX_PER_TENANT + " groups");
            }
            people.groups().add(id, terms);
            GroupTree after = requireDepth(people);
            maxGroups.enforce(people, by.tenant(), "groups, the default group included", people.groups()::countUnder);
            people.audit(by.actor(), "group.created", id, null, terms);
            return after.get(id);
        });
    }

    public Group update(Requester by, UUID id, UnaryOperator<Group.Terms> change) {
        return store.change(by.tenantId(), people -> {
            var tree = new GroupTree(people);
            Group.Terms before = tree.get(id).terms();
            Group.Terms after = change.apply(before);
            if (after.equals(before)) {
                return tree.get(id);
            }
            requireNameAndParent(tree, id, after);
            LimitGuard ownLimits = LimitGuard.own(people, by);
            people.groups().save(id, after);
            GroupTree changed = requireDepth(people);
            ownLimits.requireNoneLifted();
            people.audit(by.actor(), "group.updated", id, before, after);
            return changed.get(id);
        });
    }

    public void delete(Requester by, UUID id) {
        store.execute(by.tenantId(), people -> {
            var tree = new GroupTree(people);
            Group group = tree.get(id);
            if (group.isDefault()) {
                throw ApiException.conflict("The default group cannot be deleted");
            } else if (tree.all().stream()
                    .anyMatch(other -> id.equals(other.terms().parentId()))) {
                throw ApiException.conflict("The group has groups below it; move or delete those first");
            }
            LimitGuard ownLimits = LimitGuard.own(people, by);
            people.groups().delete(id);
            ownLimits.requireNoneLifted();
            people.audit(by.actor(), "group.deleted", id, group.terms(), null);
        });
    }

    private static void requireNameAndParent(GroupTree tree, UUID id, Group.Terms terms) {
        if (tree.all().stream()
                .anyMatch(
                        other -> !other.id().equals(id) && other.terms().name().equalsIgnoreCase(terms.name()))) {
            throw ApiException.conflict("The tenant has a group of this name already");
        }
        UUID parent = terms.parentId();
        if (parent != null && !tree.has(parent)) {
            throw ApiException.invalid("parentId", "the tenant has no such group");
        } else if (parent != null
                && tree.chain(parent).stream().anyMatch(above -> above.id().equals(id))) {
            throw ApiException.invalid("parentId", "a group cannot be below itself");
        }
    }

    /** Looks at every group, because a move takes the groups below with it. */
    private static GroupTree requireDepth(TenantPeople people) {
        var tree = new GroupTree(people);
        if (tree.all().stream().anyMatch(group -> tree.chain(group.id()).size() > GroupTree.MAX_DEPTH)) {
            throw ApiException.invalid("parentId", "groups can be nested at most " + GroupTree.MAX_DEPTH + " deep");
        }
        return tree;
    }
}
