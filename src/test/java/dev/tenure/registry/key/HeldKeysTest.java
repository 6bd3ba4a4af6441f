package dev.tenure.registry.key;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import dev.tenure.identity.TestAccounts;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.job.MovedClock;
import dev.tenure.registry.key.ApiKeyRepository.Creation;
import dev.tenure.registry.key.HeldKeyRepository.TakeOver;
import dev.tenure.registry.maintenance.TenantErasure;
import dev.tenure.registry.user.User;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HeldKeysTest {
    private static final KeyOwner SUPPORT = new KeyOwner("acme", "support");
    private static final KeyOwner CHILD = KeyOwner.ofTenant("child");
    private static final KeyRequest MANAGE =
            new KeyRequest(Set.of(KeyScope.MANAGE, KeyScope.INVOKE), null, null, null, null);

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private TestAccounts accounts;
    private ApiKeyRepository keys;
    private HeldKeyRepository held;
    private KeyHolder maker;
    private KeyHolder admin;

    @BeforeEach
    void twoMembersOfAcme() {
        registry.tenants.save(SampleRows.tenant("acme"), null, Actor.OPERATOR);
        registry.tenants.save(
                SampleRows.tenant("child", "uid", 1, "{\"parent\": \"acme\"}", "acme"), null, Actor.OPERATOR);
        registry.addAgent("acme", "support");
        accounts = new TestAccounts(registry.database, new MovedClock());
        keys = new ApiKeyRepository(registry.database);
        held = new HeldKeyRepository(registry.database);
        maker = holder(accounts.member("maker", "acme", "admin"), "acme");
        admin = holder(accounts.member("admin", "acme", "admin"), "acme");
    }

    @Test
    void aKeyNamesItsUserAndPassesThemOnToTheKeysThatItMakes() {
        ApiKey child = madeBy(make(maker, SUPPORT, MANAGE));

        assertThat(child.userId()).isEqualTo(maker.member().id());
        assertThat(make(maker, CHILD, KeyRequest.INVOKE).userTenantId()).isEqualTo("acme");
    }

    @Test
    void leavingRevokesTheKeysOfThatMembershipInEveryTenantAndAuditsIt() {
        User user = accounts.member("both", "acme", "admin");
        accounts.join(user, "child", "admin");
        ApiKey own = make(holder(user, "acme"), SUPPORT, MANAGE);
        List<ApiKey> revoked = List.of(own, madeBy(own), make(holder(user, "acme"), CHILD, KeyRequest.INVOKE));
        List<ApiKey> kept =
                List.of(make(admin, SUPPORT, MANAGE), make(holder(user, "child"), CHILD, KeyRequest.INVOKE));

        remove(holder(user, "acme"));

        assertThat(revoked).map(this::reload).extracting(ApiKey::revokedBy).containsOnly("acme/remover");
        assertThat(kept).map(this::reload).extracting(ApiKey::revokedAt).containsOnlyNulls();
        assertThat(registry.query("SELECT tenant_id || ' ' || actor FROM audit_log WHERE action = 'key.revoked'"))
                .containsExactlyInAnyOrder("acme acme/remover", "acme acme/remover", "child acme/remover");
        assertThat(keys.createFor(holder(user, "acme"), CHILD, KeyRequest.INVOKE, Actor.OPERATOR))
                .isInstanceOf(Creation.HolderGone.class);
    }

    @Test
    void theRevocationLeavesTheTransactionSeeingOnlyItsOwnTenant() {
        make(maker, CHILD, KeyRequest.INVOKE);

        List<String> seen = registry.database.transaction(TransactionScope.changing("acme"), handle -> {
            handle.execute(
                    "DELETE FROM membership WHERE user_id = ?", maker.member().id());
            return handle.createQuery("SELECT tenant_id FROM agent_tenant")
                    .mapTo(String.class)
                    .list();
        });

        assertThat(seen).containsExactly("acme");
        assertThat(keys.list(CHILD)).extracting(ApiKey::revokedBy).containsExactly("tenure:registry");
    }

    @RepeatedTest(3)
    void noKeyOutlivesARemovalThatRacesWithIt() throws Exception {
        make(maker, CHILD, KeyRequest.INVOKE);

        SampleRows.together(
                6,
                thread -> thread == 3
                        ? remove(maker)
                        : IntStream.range(0, 5)
                                .mapToObj(i -> keys.createFor(maker, CHILD, KeyRequest.INVOKE, Actor.OPERATOR))
                                .toList());

        assertThat(keys.list(CHILD)).extracting(ApiKey::revokedAt).isNotEmpty().doesNotContainNull();
    }

    @Test
    void aKeyThatIsTakenOverSurvivesWithTheKeysThatItMade() {
        ApiKey taken = make(maker, SUPPORT, MANAGE);
        ApiKey child = madeBy(taken);
        ApiKey left = make(maker, SUPPORT, MANAGE);

        assertThat(held.takeOver(taken, admin, Actor.OPERATOR)).isEqualTo(TakeOver.DONE);
        assertThat(held.page(maker.member(), "acme", new PageRequest(1, 10)).data())
                .containsExactly(left);
        remove(maker);

        assertThat(List.of(taken, child))
                .map(this::reload)
                .extracting(ApiKey::holder, ApiKey::revokedAt)
                .containsOnly(tuple(admin, null));
        assertThat(registry.query("SELECT old_values ->> 'holder' FROM audit_log WHERE action = 'key.taken_over'"))
                .hasSize(2)
                .containsOnly(maker.member().id().toString());
        assertThat(held.takeOver(left, admin, Actor.OPERATOR)).isEqualTo(TakeOver.KEY_IS_REVOKED);
        assertThat(held.takeOver(taken, maker, Actor.OPERATOR)).isEqualTo(TakeOver.HOLDER_IS_GONE);
    }

    @Test
    void deletingAServiceAccountRevokesItsKeys() {
        var account = new KeyHolder(new MemberId("acme", UUID.randomUUID()), KeyHolder.Kind.SERVICE_ACCOUNT);
        registry.byHand("INSERT INTO service_account (client_id, tenant_id, name, role, secret_hash, created_by)"
                + " VALUES ('%s', 'acme', 'ci', 'admin', '', 'test')"
                        .formatted(account.member().id()));
        ApiKey key = make(account, SUPPORT, MANAGE);
        assertThat(key.userId()).isNull();
        assertThat(held.holderNames(List.of(key), "acme")).containsValue("ci");

        registry.byHand("DELETE FROM service_account");

        assertThat(reload(key).revocationReason()).isEqualTo("its service account was deleted");
    }

    @Test
    void aTenantDoesNotLearnTheAddressOfAUserAboveIt() {
        List<ApiKey> shown = List.of(make(maker, CHILD, KeyRequest.INVOKE));

        assertThat(held.holderNames(shown, "acme")).containsExactly(entry(maker.member(), "maker@example.com"));
        assertThat(held.holderNames(shown, "child")).isEmpty();
    }

    @Test
    void erasingATenantLeavesNoRowOfItAndRevokesItsUsersKeysElsewhere() {
        KeyHolder member = holder(accounts.member("member", "child", "admin"), "child");
        make(member, CHILD, KeyRequest.INVOKE);
        ApiKey elsewhere = make(member, SUPPORT, MANAGE);
        registry.byHand("UPDATE agent_tenant SET status = 'deleted' WHERE tenant_id = 'child'");

        assertThat(new TenantErasure(registry.database).erase("child", Actor.OPERATOR))
                .isInstanceOf(TenantErasure.Result.Erased.class);

        assertThat(registry.query("SELECT action FROM audit_log WHERE tenant_id = 'child'"))
                .isEmpty();
        assertThat(reload(elsewhere).revokedAt()).isNotNull();
    }

    private static KeyHolder holder(User user, String tenantId) {
        return new KeyHolder(new MemberId(tenantId, user.id()), KeyHolder.Kind.USER);
    }

    private ApiKey make(KeyHolder holder, KeyOwner owner, KeyRequest request) {
        return ((Creation.Created) keys.createFor(holder, owner, request, Actor.OPERATOR)).stored();
    }

    private ApiKey madeBy(ApiKey key) {
        return ((Creation.Created) keys.create(key.owner(), KeyRequest.INVOKE, key.id(), Actor.OPERATOR)).stored();
    }

    private ApiKey reload(ApiKey key) {
        return keys.findAcrossTenants(key.id()).orElseThrow();
    }

    private int remove(KeyHolder holder) {
        MemberId member = holder.member();
        return registry.database.transaction(TransactionScope.changingMembers(member.tenantId()), handle -> {
            handle.execute("SET LOCAL app.actor = 'acme/remover'");
            return handle.execute(
                    "DELETE FROM membership WHERE tenant_id = ? AND user_id = ?", member.tenantId(), member.id());
        });
    }
}
