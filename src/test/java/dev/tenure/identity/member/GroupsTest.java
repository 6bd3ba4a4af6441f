package dev.tenure.identity.member;

import static dev.tenure.registry.access.UsageLimits.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.member.Group;
import dev.tenure.registry.member.Membership;
import dev.tenure.registry.user.User;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class GroupsTest extends PeopleFixture {

    @Test
    void groupsNestToABoundAndNeverInACycle() {
        UUID top = group("Level 1", null, NONE);
        UUID bottom = top;
        for (int level = 2; level <= GroupTree.MAX_DEPTH; level++) {
            bottom = group("Level " + level, bottom, NONE);
        }
        UUID deepest = bottom;
        UUID other = group("Other", null, NONE);

        assertRefused(400, "nested at most", () -> group("Too deep", deepest, NONE));
        assertRefused(400, "nested at most", () -> groups.update(as(owner), top, under(other)));
        assertRefused(400, "below itself", () -> groups.update(as(owner), top, under(deepest)));
        assertRefused(400, "below itself", () -> groups.update(as(owner), top, under(top)));
        assertRefused(
                400,
                "no such group",
                () -> groups.update(
                        as(owner), top, under(groups.all("seller").get(0).id())));
        assertRefused(409, "below it", () -> groups.delete(as(owner), top));
        assertRefused(409, "name already", () -> group("OTHER", null, NONE));
    }

    @Test
    void theDefaultGroupStaysAndKeepsItsNameInATenantWithoutMembers() {
        assertRefused(
                409,
                "default group",
                () -> groups.delete(as(owner), groups.all("acme").get(0).id()));
        addCustomer("fresh", "\"plan\": \"free\"");
        assertRefused(
                409,
                "name already",
                () -> groups.create(as(seller, "seller", "fresh"), new Group.Terms("Default", "", null, NONE, null)));
    }

    @Test
    void thePrimaryGroupFallsBackToTheDefaultGroup() {
        UUID standard = groups.all("acme").get(0).id();
        UUID support = group("Support", null, NONE);
        UnaryOperator<Membership.Terms> joinSupport = old -> old.withGroups(Set.of(standard, support), support);

        assertThat(memberships
                        .update(as(admin), member.id(), joinSupport)
                        .terms()
                        .primaryGroupId())
                .isEqualTo(support);
        groupMembers.remove(as(admin), support, member.id());
        assertThat(terms(member).primaryGroupId()).isEqualTo(standard);

        memberships.update(as(admin), member.id(), joinSupport);
        groups.delete(as(admin), support);
        assertThat(terms(member).primaryGroupId()).isEqualTo(standard);
        assertRefused(400, "no group", () -> memberships.update(as(admin), member.id(), joinSupport));
        assertThat(memberships
                        .update(as(admin), member.id(), old -> old.withGroups(Set.of(), standard))
                        .terms()
                        .primaryGroupId())
                .isNull();
    }

    @Test
    void aGroupAdminChangesTheMembersOfTheirGroupAndOfThoseBelow() {
        UUID support = group("Support", null, NONE);
        UUID night = group("Night", support, NONE);
        UUID sales = group("Sales", null, NONE);
        User guest = accounts.member("guest", "acme", "member");
        groupMembers.put(as(owner), support, member.id(), false);
        assertRefused(403, "admin of the group", () -> groupMembers.put(as(member), support, guest.id(), null));
        groupMembers.put(as(owner), support, member.id(), true);

        groupMembers.put(as(member), night, guest.id(), null);
        assertThat(groupMembers.page("acme", night, ALL).map(Membership::userId).data())
                .isEqualTo(List.of(guest.id()));
        assertRefused(403, "admin of the group", () -> groupMembers.put(as(member), sales, guest.id(), null));
        assertRefused(403, "group's admins", () -> groupMembers.put(as(member), night, guest.id(), true));
        assertRefused(403, "lacks", () -> groupMembers.put(as(member), night, admin.id(), null));
        groupMembers.remove(as(member), night, guest.id());
        assertThat(groups.get("acme", night).memberCount()).isEqualTo(0);

        groupMembers.put(as(owner), night, guest.id(), true);
        assertRefused(403, "group's admins", () -> groupMembers.remove(as(member), night, guest.id()));
    }

    @Test
    void aGroupAdminLiftsNobodysLimits() {
        UUID support = group("Support", null, rate(5));
        UUID night = group("Night", support, NONE);
        User guest = accounts.member("guest", "acme", "member");
        groupMembers.put(as(owner), support, member.id(), true);
        groupMembers.put(as(member), night, guest.id(), null);

        assertRefused(403, "lift", () -> groupMembers.remove(as(member), night, guest.id()));
        assertRefused(403, "lift", () -> groupMembers.remove(as(member), support, member.id()));

        groupMembers.put(as(member), support, guest.id(), null);
        groupMembers.remove(as(member), night, guest.id());
        assertThat(terms(guest).groups()).doesNotContain(night);
    }

    @Test
    void anAdminHasNoWayOutOfTheLimitsOfTheirOwnGroups() {
        UUID support = group("Support", null, rate(5));
        UUID night = group("Night", support, NONE);
        groupMembers.put(as(owner), night, admin.id(), null);
        Requester by = as(admin);
        UnaryOperator<Group.Terms> raise = old -> new Group.Terms(old.name(), "", null, rate(6), null);

        assertRefused(403, "themself", () -> groups.update(by, support, raise));
        assertRefused(403, "themself", () -> groups.update(by, night, under(null)));
        assertRefused(403, "themself", () -> groups.delete(by, night));
        assertRefused(403, "themself", () -> groupMembers.remove(by, night, admin.id()));
        assertRefused(403, "themself", () -> memberships.update(by, admin.id(), old -> old.withGroups(Set.of(), null)));

        groupMembers.remove(as(owner), night, admin.id());
        assertThat(groups.update(by, support, raise).terms().limits()).isEqualTo(rate(6));
    }

    @Test
    void theLastGroupOfATreeGoesToOneOfItsTenants() throws Exception {
        maxGroups.put("seller", 2L);
        List<Requester> requesters = List.of(as(admin), as(seller, "seller", "seller"));
        assertThat(winners(
                        6,
                        index -> groups.create(
                                requesters.get(index % 2), new Group.Terms("Group " + index, "", null, NONE, null))))
                .isEqualTo(1);
        assertRefused(409, "LIMIT_REACHED", () -> group("Late", null, NONE));
    }

    private static UnaryOperator<Group.Terms> under(@Nullable UUID parent) {
        return old -> new Group.Terms(old.name(), old.description(), parent, old.limits(), old.autoOptimize());
    }
}
