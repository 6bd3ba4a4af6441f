package dev.tenure.identity.member;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.identity.session.LoginResult;
import dev.tenure.registry.Actor;
import dev.tenure.registry.access.UsageLimits;
import dev.tenure.registry.maintenance.TenantErasure;
import dev.tenure.registry.member.Membership;
import dev.tenure.registry.user.User;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MembershipsTest extends PeopleFixture {

    @Test
    void aChangeHoldsAtOnceAndIsAuditedOnce() {
        var limits = new UsageLimits(5L, 6L, 7L, new BigDecimal("8.50"));
        memberships.update(as(admin), member.id(), access("admin", "active", List.of("shop")));
        memberships.update(as(owner), member.id(), limits(limits));
        memberships.update(as(owner), member.id(), limits(limits));

        assertThat(access("acme", member.id()).orElseThrow().projects()).isEqualTo(Set.of("shop"));
        assertThat(terms(member).limits()).isEqualTo(limits);
        assertThat(
                        registry.query(
                                "SELECT concat_ws(' ', old_values ->> 'role', new_values ->> 'role') FROM audit_log WHERE action = 'user.updated' ORDER BY audit_id"))
                .isEqualTo(List.of("member admin", "admin admin"));

        memberships.update(as(admin), member.id(), access("member", "suspended", null));
        assertThat(access("acme", member.id())).isEmpty();
    }

    @Test
    void theListHasOnlyTheTenantsUsersAndSearchesPlainText() {
        assertThat(memberships.page("acme", ALL, "").map(Membership::userId).data())
                .isEqualTo(List.of(owner.id(), admin.id(), member.id()));
        assertThat(memberships.page("acme", ALL, "ADMIN@").total()).isEqualTo(1);
        assertThat(memberships.page("acme", ALL, "%").total()).isEqualTo(0);
        assertRefused(404, "user", () -> memberships.get("acme", seller.id()));
        assertRefused(404, "user", () -> memberships.remove(as(owner), seller.id()));
    }

    @Test
    void theOwnerStaysAndNobodyElseBecomesOne() {
        for (Requester by : List.of(as(owner), as(seller, "seller", "acme"))) {
            for (var change : List.of(
                    role("admin"), access("owner", "suspended", null), access("owner", "active", List.of("shop")))) {
                assertRefused(409, "The owner cannot", () -> memberships.update(by, owner.id(), change));
            }
            assertRefused(409, "The owner cannot", () -> memberships.remove(by, owner.id()));
            assertRefused(400, "transfer", () -> memberships.update(by, admin.id(), role("owner")));
        }
        assertRefused(403, "Only the owner", () -> memberships.update(as(admin), owner.id(), limits(rate(1))));
    }

    @Test
    void nobodyGivesMoreOrChangesSomeoneWhoHasMore() {
        User recruiter = recruiter();
        Requester by = as(recruiter);
        assertRefused(403, "lacks", () -> memberships.update(by, member.id(), role("admin")));
        assertRefused(403, "lacks", () -> memberships.update(by, recruiter.id(), role("admin")));
        assertRefused(403, "lacks", () -> memberships.update(by, admin.id(), role("member")));
        assertRefused(403, "lacks", () -> memberships.remove(by, admin.id()));
        assertThat(memberships
                        .update(by, member.id(), role("recruiter"))
                        .terms()
                        .role())
                .isEqualTo("recruiter");
    }

    @Test
    void onlyTheOwnerRaisesTheirOwnLimits() {
        memberships.update(as(admin), admin.id(), limits(rate(10)));
        memberships.update(as(admin), admin.id(), limits(rate(5)));
        assertRefused(403, "themself", () -> memberships.update(as(admin), admin.id(), limits(rate(6))));
        assertRefused(403, "themself", () -> memberships.update(as(admin), admin.id(), limits(UsageLimits.NONE)));
        assertThat(terms(admin).limits()).isEqualTo(rate(5));

        memberships.update(as(owner), owner.id(), limits(rate(5)));
        assertThat(memberships
                        .update(as(owner), owner.id(), limits(UsageLimits.NONE))
                        .terms()
                        .limits())
                .isEqualTo(UsageLimits.NONE);
    }

    @Test
    void aMemberRemovesOnlyThemselfAndTriggersLearnWho() {
        registry.byHand("CREATE TABLE seen (actor text); GRANT ALL ON seen TO PUBLIC");
        registry.byHand(
                "CREATE RULE seen AS ON DELETE TO membership DO ALSO INSERT INTO seen VALUES (current_setting('app.actor', true))");
        assertRefused(403, "users.manage", () -> memberships.remove(as(member), admin.id()));

        memberships.remove(as(member), member.id());

        assertThat(access("acme", member.id())).isEmpty();
        assertThat(groups.all("acme").get(0).memberCount()).isEqualTo(2);
        assertThat(registry.query("SELECT actor FROM seen")).isEqualTo(List.of("user:" + member.id()));
        assertThat(registry.actions()).contains("user.removed");
    }

    @Test
    void deletingATenantClosesItsMembershipsAndRestoringItOpensThemWithTheirGroups() {
        groupMembers.put(as(owner), group("Support", null, rate(5)), member.id(), true);
        Membership before = memberships.get("acme", member.id());
        LoginResult.TokenPair pair = accounts.pair(member);

        setStatus("acme", "deleted");
        assertRefused(404, "deleted", () -> accounts.sessions.refresh(pair.refreshToken()));
        assertRefused(403, "no tenant", () -> accounts.login(member));

        setStatus("acme", "active");
        assertThat(accounts.sessions.refresh(pair.refreshToken()).role()).isEqualTo("member");
        assertThat(memberships.get("acme", member.id())).isEqualTo(before);
    }

    @Test
    void erasingATenantRemovesItsPeople() {
        group("Night", group("Support", null, UsageLimits.NONE), UsageLimits.NONE);
        invite(as(admin), "guest", "member");
        setStatus("acme", "deleted");

        assertThat(new TenantErasure(registry.database).erase("acme", Actor.OPERATOR))
                .isInstanceOf(TenantErasure.Result.Erased.class);
        assertThat(
                        registry.query(
                                "SELECT tenant_id FROM invitation UNION SELECT tenant_id FROM invitation_count UNION SELECT tenant_id FROM user_group"))
                .isEqualTo(List.of("seller"));
    }
}
