package dev.tenure.identity.member;

import dev.tenure.http.ApiException;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.member.Membership;
import dev.tenure.registry.member.PeopleStore;
import dev.tenure.registry.member.TenantPeople;
import dev.tenure.token.Roles;
import java.util.Objects;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** Changes and ends memberships. It never makes an owner, and never takes one away. */
public final class Memberships {

    /** The gateway counts each call against every group of the user. */
    public static final int MAX_GROUPS_PER_USER = 20;

    private final PeopleStore store;

    public Memberships(Database database) {
        this.store = new PeopleStore(database);
    }

    public Page<Membership> page(String tenantId, PageRequest request, String search) {
        return store.read(tenantId, people -> people.memberships().page(request, search));
    }

    public Membership get(String tenantId, UUID userId) {
        return store.read(tenantId, people -> require(people, userId));
    }

    /** A user who leaves their primary group gets the default group as such, if they are in it. */
    public Membership update(Requester by, UUID userId, UnaryOperator<Membership.Terms> change) {
        return store.change(by.tenantId(), people -> {
            Membership member = require(people, userId);
            by.requireCanChange(people, member);
            Membership.Terms before = member.terms();
            Membership.Terms after = withValidGroups(new GroupTree(people), change.apply(before));
            requireOwnerUnchanged(before, after);
            if (!after.role().equals(before.role())) {
                by.requireCanGive(people, after.role());
            }
            if (!Objects.equals(after.projects(), before.projects())) {
                by.requireProjects(after.projects());
            }
            if (!after.equals(before)) {
                LimitGuard ownLimits = LimitGuard.own(people, by);
                people.memberships().save(userId, after);
                ownLimits.requireNoneLifted();
                people.audit(by.actor(), "user.updated", userId, before, after);
            }
            return require(people, userId);
        });
    }

    /** Anyone but the owner may remove themself. The user's open invitations go too. */
    public void remove(Requester by, UUID userId) {
        if (!by.is(userId) && !by.managesUsers()) {
            throw ApiException.forbidden("This needs the permission users.manage");
        }
        store.execute(by.tenantId(), people -> {
            Membership member = require(people, userId);
            if (member.terms().role().equals(Roles.OWNER)) {
                throw ApiException.conflict("The owner cannot be removed; transfer the ownership first");
            } else if (!by.is(userId)) {
                by.requireCanChange(people, member);
            }
            people.invitations().deletePendingFrom(userId);
            people.memberships().remove(userId, by.actor());
            people.audit(by.actor(), "user.removed", userId, member.terms(), null);
        });
    }

    static Membership require(TenantPeople people, UUID userId) {
        return people.memberships().find(userId).orElseThrow(() -> ApiException.notFound("user in this tenant"));
    }

    static Membership.Terms withValidGroups(GroupTree tree, Membership.Terms terms) {
        if (terms.groups().size() > MAX_GROUPS_PER_USER) {
            throw TreeLimit.reached("A user can be in at most " + MAX_GROUPS_PER_USER + " groups");
        }
        for (UUID id : terms.groups()) {
            if (!tree.has(id)) {
                throw ApiException.invalid("groups", "the tenant has no group " + id);
            }
        }
        return terms.withGroups(terms.groups(), tree.primaryAmong(terms.groups(), terms.primaryGroupId()));
    }

    private static void requireOwnerUnchanged(Membership.Terms before, Membership.Terms after) {
        boolean staysOwner = after.role().equals(Roles.OWNER);
        if (!before.role().equals(Roles.OWNER)) {
            if (staysOwner) {
                throw ApiException.invalid(
                        "role",
                        "a member becomes the owner only by a transfer of ownership, or by an owner's invitation");
            }
        } else if (!staysOwner || !after.status().equals(Membership.ACTIVE) || after.projects() != null) {
            throw ApiException.conflict(
                    "The owner cannot be demoted, suspended or limited to projects; transfer the ownership first");
        }
    }
}
