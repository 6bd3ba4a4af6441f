package dev.tenure.identity.member;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.member.CustomRole;
import dev.tenure.token.Permission;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class RoleEditorTest extends PeopleFixture {

    @Test
    void builtInRolesComeFirstAndCreateTenantsOnlyInAReseller() {
        recruiter();
        assertThat(roles.all(tenant("acme")).stream()
                        .map(RoleEditor.Listed::name)
                        .toList())
                .isEqualTo(List.of("owner", "admin", "member", "recruiter"));
        assertThat(roles.get(tenant("acme"), "admin").permissions()).doesNotContain("tenants.create");
        assertThat(roles.get(tenant("seller"), "admin").permissions()).contains("tenants.create");
        assertRefused(409, "built-in", () -> roles.delete(as(owner), "member"));
        assertRefused(409, "name already", () -> roles.create(as(owner), new CustomRole("admin", "", List.of())));
    }

    @Test
    void aRoleListsOnlyWhatItsWriterHasAndTheTenantCanHave() {
        Requester recruiter = as(recruiter());
        Requester above = as(seller, "seller", "acme");
        assertRefused(400, "admin:orgs", () -> roles.create(above, listing("admin:orgs")));
        assertRefused(400, "reseller", () -> roles.create(above, listing("tenants.create")));
        assertRefused(400, "did you mean \"agents.read\"", () -> roles.create(above, listing("agent.read")));
        assertRefused(403, "keys.manage", () -> roles.create(recruiter, listing("keys.manage")));
        assertRefused(403, "keys.manage", () -> roles.update(recruiter, "recruiter", null, List.of("keys.manage")));

        roles.create(above, listing("keys.manage"));
        assertRefused(403, "keys.manage", () -> roles.update(recruiter, "custom", null, List.of()));
        assertRefused(403, "keys.manage", () -> roles.delete(recruiter, "custom"));
    }

    @Test
    void aChangeReachesItsHoldersAndARoleInUseStays() {
        roles.create(as(admin), listing("agents.read"));
        memberships.update(as(admin), member.id(), role("custom"));
        roles.update(as(admin), "custom", null, List.of("usage.read"));
        assertThat(as(member).permissions()).isEqualTo(Set.of(Permission.USAGE_READ));
        Runnable delete = () -> roles.delete(as(admin), "custom");
        assertRefused(409, "has this role", delete);

        memberships.remove(as(admin), member.id());
        UUID clientId =
                serviceAccounts.create(as(admin), "ci", "custom").account().clientId();
        assertRefused(409, "has this role", delete);

        serviceAccounts.delete(as(admin), clientId);
        invite(as(admin), "guest", "custom");
        assertRefused(409, "has this role", delete);

        clock.advance(InvitationSender.LIFETIME);
        delete.run();
        assertThat(registry.actions()).containsAll(List.of("role.created", "role.updated", "role.deleted"));
    }

    @Test
    void rolesAreBounded() {
        Requester by = as(admin);
        for (int index = 0; index < RoleEditor.MAX_PER_TENANT; index++) {
            roles.create(by, new CustomRole("role-" + index, "", List.of()));
        }
        assertRefused(409, "LIMIT_REACHED", () -> roles.create(by, listing("agents.read")));
    }

    private static CustomRole listing(String permission) {
        return new CustomRole("custom", "", List.of(permission));
    }
}
