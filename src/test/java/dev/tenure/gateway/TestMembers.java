package dev.tenure.gateway;

import dev.tenure.identity.TestAccounts;
import dev.tenure.registry.Actor;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.key.ApiKeyRepository;
import dev.tenure.registry.key.KeyHolder;
import dev.tenure.registry.key.KeyOwner;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.registry.user.User;
import java.time.Clock;
import java.util.Set;
import java.util.UUID;

/** Users, groups and service accounts in a gateway's registry, with tokens that the gateway accepts. */
final class TestMembers {
    /** A user who has signed in to one tenant. */
    record Member(String tenant, User user, String token) {
        UUID id() {
            return user.id();
        }
    }

    private final TestGateway gateway;
    private final TestAccounts accounts;

    TestMembers(TestGateway gateway) {
        this.gateway = gateway;
        this.accounts = new TestAccounts(gateway.pool.database(), Clock.systemUTC());
    }

    /** The user's primary group is the tenant's default one. */
    Member add(String tenant, String role) {
        User user = accounts.member(UUID.randomUUID().toString(), tenant, role);
        return new Member(tenant, user, signIn(user));
    }

    String signIn(User user) {
        return accounts.pair(user).accessToken().text();
    }

    String serviceAccountToken(MemberId account, String role) {
        execute(
                "INSERT INTO service_account (client_id, tenant_id, name, role, secret_hash, created_by) VALUES (?, ?, ?, ?, '', 'test')",
                account.id(),
                account.tenantId(),
                account.id().toString(),
                role);
        return accounts.issuer.forServiceAccount(account, role).text();
    }

    /** A key of that tenant for agents and models, which the member holds. */
    String key(Member member, String tenant) {
        return key(new KeyHolder(new MemberId(member.tenant(), member.id()), KeyHolder.Kind.USER), tenant);
    }

    String key(KeyHolder holder, String tenant) {
        var terms = new KeyRequest(Set.of(KeyScope.INVOKE, KeyScope.MCP, KeyScope.INFERENCE), null, null, null, null);
        var created = (ApiKeyRepository.Creation.Created) new ApiKeyRepository(gateway.pool.database())
                .createFor(holder, KeyOwner.ofTenant(tenant), terms, Actor.OPERATOR);
        return created.key().text();
    }

    /** The parent may be null. */
    UUID group(String tenant, UUID parent, Member... joining) {
        UUID id = UUID.randomUUID();
        execute(
                "INSERT INTO user_group (tenant_id, group_id, parent_id, name) VALUES (?, ?, CAST(? AS uuid), ?)",
                tenant,
                id,
                parent,
                id.toString());
        for (Member member : joining) {
            execute(
                    "INSERT INTO group_member (tenant_id, group_id, user_id) VALUES (?, ?, ?)",
                    tenant,
                    id,
                    member.id());
        }
        return id;
    }

    /** Sets columns of the membership, written as in SQL. */
    Member set(Member member, String columns) {
        execute("UPDATE membership SET " + columns + " WHERE user_id = ?", member.id());
        return member;
    }

    void setGroup(UUID group, String columns) {
        execute("UPDATE user_group SET " + columns + " WHERE group_id = ?", group);
    }

    void execute(String sql, Object... parameters) {
        gateway.postgres.asSuperuser().useHandle(handle -> handle.execute(sql, parameters));
    }
}
