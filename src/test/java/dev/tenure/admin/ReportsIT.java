package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.local.LocalStack;
import io.fabric8.kubernetes.api.model.ConfigMap;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportsIT extends AdminScenario {
    @Test
    void runsShowInTheBuyersUsageAndInTheProvidersTotals() {
        AdminClient provider = root("maker", "'role': 'provider'");
        AdminClient buyer = root("maker-buyer", "");
        String flow = offered("api-product", "*");
        edit(
                object(ConfigMap.class, LocalStack.FLOWS_NAMESPACE, flow),
                "metadata: {annotations: {tenure.dev/offering-id: helper, tenure.dev/offering-version: '1.2', tenure.dev/offering-provider: maker}}");
        ApiResponse bought = buyer.post(agents("maker-buyer"), "{'flow': {'configMap': '%s'}}".formatted(flow))
                .is(201);
        String agent = bought.text("/id");
        String key = newKey(buyer, "maker-buyer", agent);
        ready(agentResource(agent));

        run(agent, key).is(200);
        run(agent, key).is(200);

        assertThat(List.of("/offering/id", "/offering/version", "/offering/provider"))
                .map(bought::text)
                .containsExactly("helper", "1.2", "maker");
        eventually(() ->
                assertThat(buyer.get("/tenants/maker-buyer/usage").each("runs")).containsExactly("2"));
        ApiResponse totals = provider.get("/provider/usage");
        assertThat(totals.each("tenantId")).containsExactly("maker-buyer");
        assertThat(totals.each("runs")).containsExactly("2");
        assertThat(provider.get("/provider/usage?month=2020-01").each("runs")).isEmpty();
        ApiResponse switched = buyer.patch(
                agents("maker-buyer") + "/" + agent, "{'flow': {'configMap': '%s'}}".formatted(flowForAll()));
        assertThat(switched.body().path("offering").toString()).isEqualTo("{\"id\":\"api-for-all\"}");
    }

    @Test
    void monthHasItsOwnTotalsByAgent() {
        AdminClient caller = root("billed", "");
        execute("""
                INSERT INTO usage_by_agent VALUES ('billed', '2020-03-01', 'small', '', 1, 2, 3),
                    ('billed', '2020-03-01', 'large', 'a', 10, 20, 30), ('billed', '2020-03-01', 'large', 'b', 1, 1, 1),
                    ('billed', '2020-04-01', 'small', '', 7, 7, 7)""");
        execute("INSERT INTO usage_by_tenant VALUES ('billed', '2020-03-01', 99)");

        ApiResponse march = caller.get("/tenants/billed/usage?month=2020-03");

        assertThat(List.of(
                        "/month", "/runs", "/inputTokens", "/outputTokens", "/totalTokens", "/quotaTokens", "/total"))
                .map(march::text)
                .containsExactly("2020-03", "12", "23", "34", "57", "99", "2");
        assertThat(march.each("agentId")).containsExactly("large", "small");
        assertThat(march.each("totalTokens")).containsExactly("52", "5");
    }

    @Test
    void auditNamesWhoAsWhomWhatFromWhereAndUnderWhichRequest() {
        AdminClient reseller = root("audited", "'plan': 'pro'");
        child(reseller, "audited-c", "'name': 'Before'");
        ready(tenantResource("audited-c"));
        String audit = "/tenants/audited-c/audit";

        reseller.actingAs("audited-c")
                .with("X-Request-Id", "audited-1")
                .with("X-Forwarded-For", "198.51.100.1, 203.0.113.9")
                .patch("/tenants/audited-c", "{'name': 'After'}")
                .is(200);

        ApiResponse rows = reseller.get(audit + "?requestId=audited-1");
        assertThat(rows.each("action")).containsExactly("tenant.updated", "tenant.update.requested");
        assertThat(List.of("actor", "actingAs", "oldValues/displayName", "newValues/displayName"))
                .map(field -> rows.text("/data/0/" + field))
                .containsExactly("audited/" + subject, "audited-c", "Before", "After");
        assertThat(rows.text("/data/0/address")).isEqualTo("203.0.113.9");
        assertThat(reseller.get(audit).each("action"))
                .containsExactly("tenant.updated", "tenant.update.requested", "tenant.created");
        assertThat(reseller.get(audit).each("actor")).containsOnly("audited/" + subject);
        assertThat(reseller.get(audit + "?action=tenant.created").text("/total"))
                .isEqualTo("1");
        assertThat(reseller.get(audit + "?actor=someone").each("action")).isEmpty();
        assertThat(reseller.get(audit + "?since=" + rows.text("/data/0/occurredAt"))
                        .each("action"))
                .containsExactly("tenant.updated");
        assertThat(reseller.get(audit + "?until=" + rows.text("/data/1/occurredAt"))
                        .each("action"))
                .containsExactly("tenant.created");
        assertThat(reseller.get("/tenants/audited/audit?subject=audited-c").each("action"))
                .containsExactly("tenant.create.requested");
    }

    @Test
    void auditRowsExpireByTheTenantsRetention() {
        AdminClient caller = root("short-audit", "'auditRetentionDays': 30");
        execute("""
                INSERT INTO audit_log (tenant_id, occurred_at, action, subject_id, actor)
                VALUES ('short-audit', now() - interval '31 days', 'expired', 'old', 'a'),
                       ('short-audit', now() - interval '29 days', 'kept', 'old', 'a')""");

        eventually(() -> assertThat(
                        caller.get("/tenants/short-audit/audit?subject=old").each("action"))
                .containsExactly("kept"));
    }
}
