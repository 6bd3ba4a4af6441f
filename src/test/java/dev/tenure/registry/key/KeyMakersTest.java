package dev.tenure.registry.key;

import static dev.tenure.registry.Actor.OPERATOR;
import static dev.tenure.registry.SampleRows.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.Actor;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.key.ApiKeyRepository.Creation;
import java.math.BigDecimal;
import java.util.Set;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class KeyMakersTest {
    private static final KeyOwner SUPPORT = new KeyOwner("acme", "support");
    private static final Revocation LEAKED = new Revocation(true, "leaked");

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    @Test
    void descendantsAreRevokedThroughAKeyThatWasRevokedBefore() {
        registry.addAgent("acme", "support");
        ApiKey top = make(null, null);
        ApiKey leaked = make(top, null);
        ApiKey child = make(leaked, null);
        ApiKey grandchild = make(child, null);
        ApiKey sibling = make(top, null);
        keys().revoke(SUPPORT, child.id(), new Revocation(false, null), OPERATOR);

        assertThat(keys().revoke(SUPPORT, leaked.id(), LEAKED, Actor.SWEEP)).isEqualTo(2);

        assertThat(Stream.of(top, leaked, child, grandchild, sibling).map(key -> record(key.id())))
                .containsExactly(
                        "tenure:operator null null",
                        top.id() + " tenure:sweep leaked",
                        leaked.id() + " tenure:operator null",
                        child.id() + " tenure:sweep leaked",
                        top.id() + " null null");
        assertThat(registry.query("SELECT subject_id FROM audit_log WHERE new_values ->> 'reason' = 'leaked'"))
                .containsOnly(leaked.id(), grandchild.id());
        assertThat(Stream.of(top, leaked, child, grandchild, sibling)
                        .filter(key -> keys().isOrDescendsFrom(key, leaked)))
                .containsExactly(leaked, child, grandchild);
    }

    @Test
    void actorNamedLikeAKeyMakesNoDescendantOfIt() {
        registry.addAgent("acme", "support");
        ApiKey key = make(null, null);
        keys().create(SUPPORT, KeyRequest.INVOKE, new Actor(key.id(), null, null, null));

        assertThat(keys().revoke(SUPPORT, key.id(), LEAKED, OPERATOR)).isOne();
    }

    @Test
    void noKeyOutlivesARevocationThatItRacesWith() throws Exception {
        registry.addAgent("acme", "support");
        ApiKey leaked = make(null, null);

        together(8, i -> i == 4 ? keys().revoke(SUPPORT, leaked.id(), LEAKED, OPERATOR) : ask(leaked, null));

        assertThat(keys().list(SUPPORT)).allMatch(key -> key.revokedAt() != null);
        assertThat(ask(leaked, null)).isEqualTo(new Creation.MakerNotLive());
    }

    @Test
    void expiredKeyMakesNone() {
        registry.addAgent("acme", "support");
        ApiKey key = make(null, null);
        registry.byHand("UPDATE agent_access SET expires_at = now()");

        assertThat(ask(key, null)).isEqualTo(new Creation.MakerNotLive());
    }

    @Test
    void makersAreThoseWithLimitsThatDifferFromTheLimitsAbove() {
        registry.addAgent("acme", "support");
        ApiKey ten = make(make(null, null), 10L);
        ApiKey five = make(make(ten, 10L), 5L);

        assertThat(ten.makers()).isEmpty();
        assertThat(make(five, 5L).makers())
                .containsExactly(
                        new ApiKey.Maker(ten.id(), 10L, null, null), new ApiKey.Maker(five.id(), 5L, null, null));
    }

    @Test
    void spendLimitHoldsForTheKeysThatAKeyMakes() {
        registry.addAgent("acme", "support");
        ApiKey five = spending(null, "5.00");
        ApiKey tiny = spending(spending(five, "5"), "0.0000001");

        assertThat(spending(tiny, "0").makers())
                .containsExactly(
                        new ApiKey.Maker(five.id(), null, null, new BigDecimal("5")),
                        new ApiKey.Maker(tiny.id(), null, null, new BigDecimal("0.0000001")));
    }

    @Test
    void keyHasAtMostSixteenMakers() {
        registry.addAgent("acme", "support");
        ApiKey key = make(null, 100L);
        for (int i = 1; i <= ApiKeyRepository.MAX_MAKERS; i++) {
            key = make(key, 100L - i);
        }

        assertThat(key.makers()).hasSize(16);
        assertThat(ask(key, 1L)).isEqualTo(new Creation.TooManyMakers());
    }

    @Test
    void migrationFindsMakersAndRevokersInTheAuditLog() {
        Flyway.configure().dataSource(registry.pool).target("3").load().migrate();
        registry.byHand("""
                INSERT INTO agent_access (access_id, tenant_id, agent_instance_id, key_hash, scopes)
                SELECT id, 'acme', 'support', '', '{manage}' FROM unnest(ARRAY['a', 'b', 'c', 'old']) id
                """);
        registry.byHand("""
                INSERT INTO audit_log (tenant_id, action, subject_id, actor)
                VALUES ('acme', 'key.created', 'a', 'acme/portal'), ('acme', 'key.created', 'b', 'acme/key:a'),
                       ('acme', 'key.created', 'c', 'acme/key:b'), ('acme', 'key.revoked', 'b', 'acme/portal')
                """);
        registry.byHand("UPDATE agent_access SET revoked_at = now() WHERE access_id = 'b'");

        assertThat(Stream.of("a", "b", "c", "old").map(this::record))
                .containsExactly("acme/portal null null", "a acme/portal null", "b null null", "null null null");
        assertThat(keys().revoke(SUPPORT, "a", LEAKED, OPERATOR)).isEqualTo(2);
    }

    private String record(String id) {
        ApiKey key = keys().find(SUPPORT, id).orElseThrow();
        return key.createdBy() + " " + key.revokedBy() + " " + key.revocationReason();
    }

    private ApiKey spending(ApiKey maker, String limit) {
        var request = new KeyRequest(Set.of(KeyScope.MANAGE), null, null, null, null, new BigDecimal(limit), null);
        return ((Creation.Created) keys().create(SUPPORT, request, maker == null ? null : maker.id(), OPERATOR))
                .stored();
    }

    private ApiKey make(ApiKey maker, Long rate) {
        return ((Creation.Created) ask(maker, rate)).stored();
    }

    private Creation ask(ApiKey maker, Long rate) {
        return keys().create(
                        SUPPORT,
                        new KeyRequest(Set.of(KeyScope.MANAGE), null, null, rate, null),
                        maker == null ? null : maker.id(),
                        OPERATOR);
    }

    private ApiKeyRepository keys() {
        return new ApiKeyRepository(registry.database);
    }
}
