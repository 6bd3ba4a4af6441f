package dev.tenure.gateway.jobs;

import static dev.tenure.registry.job.MovedClock.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.identity.TestAccounts;
import dev.tenure.registry.Actor;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.finding.Finding;
import dev.tenure.registry.finding.FindingRepository;
import dev.tenure.registry.finding.RefusalRepository;
import dev.tenure.registry.job.MovedClock;
import dev.tenure.registry.job.ProviderRows;
import dev.tenure.registry.maintenance.TenantErasure;
import dev.tenure.registry.user.User;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SecurityAuditTest {
    private static final PageRequest ALL = new PageRequest(1, 100);

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private final MovedClock clock = new MovedClock();
    private final RefusalCounts refusals = new RefusalCounts();

    @BeforeEach
    void addTenants() {
        List.of("acme", "rival").forEach(id -> registry.tenants.save(SampleRows.tenant(id), null, Actor.OPERATOR));
        registry.addAgent("acme", "support");
    }

    @Test
    void liveKeysThatAreLongUnusedOrWhoseMakerIsRevokedAreFoundUntilThatEnds() {
        key("never", "support", "created_at = '2029-12-01'");
        key("stale", "", "created_at = '2029-01-01', last_used_at = '2029-12-09'");
        key("used", "support", "created_at = '2029-01-01', last_used_at = '2030-03-01'");
        key("expired", "support", "created_at = '2029-01-01', expires_at = '2030-01-01'");
        key("maker", "support", "created_at = '2029-01-01', revoked_at = '2030-01-01'");
        key("made", "support", "maker_id = 'maker'");
        key("fine", "support", "maker_id = 'used'");

        assertThat(audit()).isEqualTo("Findings: 3");
        assertThat(findings("acme").data())
                .extracting(finding -> finding.kind() + " " + finding.subject() + " " + finding.agentId())
                .containsExactly("revoked_maker made support", "unused_key never support", "unused_key stale null");
        assertThat(findings("rival").total()).isZero();

        clock.advance(Duration.ofHours(6));
        String mark = registry.writeMark();
        audit();
        assertThat(registry.writeMark()).isEqualTo(mark);

        registry.byHand("UPDATE agent_access SET revoked_at = now() WHERE access_id IN ('made', 'never')");
        audit();
        assertThat(findings("acme").data())
                .containsExactly(new Finding(
                        "unused_key",
                        "stale",
                        null,
                        "The key has not been used since 2029-12-09. Revoke it if nobody needs it.",
                        START));
    }

    @Test
    void ownerIsFoundUntilTheyHaveASecondFactor() {
        var accounts = new TestAccounts(registry.database, clock);
        User owner = accounts.member("owner", "acme", "owner");
        accounts.member("admin", "acme", "admin");

        assertThat(audit()).isEqualTo("Findings: 1");
        assertThat(findings("acme").data())
                .extracting(finding -> finding.kind() + " " + finding.subject())
                .containsExactly("owner_without_mfa " + owner.id());

        registry.byHand("UPDATE user_account SET totp_secret = 'sealed' WHERE email = 'owner@example.com'");
        assertThat(audit()).isEqualTo("Findings: 0");
    }

    @Test
    void findingsOfOneKindAreBoundedAndErasedWithTheirTenant() {
        registry.byHand("""
                INSERT INTO agent_access (access_id, tenant_id, agent_instance_id, key_hash, scopes, created_at)
                SELECT 'key' || i, 'rival', '', '', '{inference}', '2020-01-01' FROM generate_series(1, 150) i
                """);
        refuse("rival", 100);
        audit();
        assertThat(findings("rival").total()).isEqualTo(FindingRepository.MAX_PER_KIND + 1);

        registry.tenants.purge("rival", Actor.OPERATOR);
        new TenantErasure(registry.database).erase("rival", Actor.OPERATOR);

        assertThat(registry.query(
                        "SELECT tenant_id FROM security_finding UNION SELECT tenant_id FROM refusals_by_hour"))
                .isEmpty();
    }

    @Test
    void plainHttpIsAFindingOnlyForAPublicAddressAndOnlyForThePlatform() {
        var providers = new ProviderRows(registry);
        providers.save("exposed", "baseUrl: 'http://public.test/v1', healthCheck: false, offeredTo: [acme]");
        providers.save("encrypted", "baseUrl: 'https://public.test/v1', healthCheck: false");
        providers.save("local", "baseUrl: 'http://local.test/v1', healthCheck: false");
        providers.save("unknown", "baseUrl: 'http://unknown.test/v1', healthCheck: false");

        audit();

        assertThat(new FindingRepository(registry.database).ofPlatform(ALL).data())
                .extracting(finding -> finding.kind() + " " + finding.subject())
                .containsExactly("plain_http exposed");
        assertThat(findings("acme").total() + findings("").total()).isZero();
    }

    @Test
    void surgeIsMeasuredAgainstTheTenantsOwnWeekAndItsCountsExpire() {
        registry.byHand("""
                INSERT INTO refusals_by_hour
                SELECT 'rival', CAST('%s' AS timestamptz) - i * interval '1 hour', 50 FROM generate_series(1, 191) i
                """.formatted(START));
        refuse("rival", 400);
        refuse("acme", 99);
        assertThat(audit()).isEqualTo("Findings: 0");

        refuse("acme", 1);
        audit();
        assertThat(findings("acme").data())
                .singleElement()
                .extracting(Finding::message)
                .asString()
                .contains("refused 100 calls");

        clock.advance(Duration.ofDays(1));
        assertThat(audit()).isEqualTo("Findings: 0");
        clock.advance(Duration.ofDays(7));
        audit();
        assertThat(registry.query("SELECT tenant_id FROM refusals_by_hour")).isEmpty();
    }

    @Test
    void refusalsOutlastAFailedWriteAndAreBoundedInMemoryAndRows() {
        registry.byHand("ALTER TABLE refusals_by_hour ADD CONSTRAINT broken CHECK (false)");
        assertThatThrownBy(() -> refuse("acme", 3)).isInstanceOf(RegistryUnavailableException.class);
        registry.byHand("ALTER TABLE refusals_by_hour DROP CONSTRAINT broken");
        IntStream.range(0, RefusalCounts.MAX_TENANTS).forEach(i -> refusals.count("unknown-" + i));
        refusals.count("rival");

        refuse("acme", 2);

        assertThat(registry.query("SELECT tenant_id || ' ' || refusals FROM refusals_by_hour"))
                .containsExactly("acme 5");
    }

    private String audit() {
        return new SecurityAudit(registry.database, SecurityAuditTest::resolve, clock).run();
    }

    /** The public one is in a range that is reserved for documentation. Nothing connects to either. */
    private static InetAddress[] resolve(String host) throws UnknownHostException {
        return switch (host) {
            case "public.test" -> new InetAddress[] {InetAddress.getByAddress(new byte[] {(byte) 203, 0, 113, 7})};
            case "local.test" -> new InetAddress[] {InetAddress.getLoopbackAddress()};
            default -> throw new UnknownHostException(host);
        };
    }

    private void key(String id, String agent, String assignments) {
        registry.byHand("""
                INSERT INTO agent_access (access_id, tenant_id, agent_instance_id, key_hash, scopes, created_at)
                VALUES ('%1$s', 'acme', '%2$s', '', '{invoke}', '2030-03-01');
                UPDATE agent_access SET %3$s WHERE access_id = '%1$s'
                """.formatted(id, agent, assignments));
    }

    private void refuse(String tenant, int calls) {
        IntStream.range(0, calls).parallel().forEach(call -> refusals.count(tenant));
        refusals.flush(new RefusalRepository(registry.database), clock.instant());
    }

    private Page<Finding> findings(String tenant) {
        return new FindingRepository(registry.database).ofTenant(tenant, ALL);
    }
}
