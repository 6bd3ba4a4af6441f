package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.local.process.HttpCalls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** Isolated, because the audit would look up the hosts of other tests' model providers. */
@Isolated
class JobsIT extends AdminScenario {
    @Test
    void commandHasAGatewayRunTheAuditWhoseResultAndFindingsTheApiShows() {
        AdminClient owner = root("with-findings", "");
        String agent = install(owner, "with-findings", "");
        String key = owner.post(keys("with-findings", agent), "{}").is(201).text("/accessId");
        stack.postgres()
                .asSuperuser()
                .useHandle(sql ->
                        sql.execute("UPDATE agent_access SET created_at = '2020-01-01' WHERE access_id = ?", key));

        assertThat(stack.tenure().command("job", "run", "security-audit").orThrow())
                .matches("security-audit succeeded in \\d+ ms. Findings: [1-9]\\d*\n");

        ApiResponse findings = owner.get("/tenants/with-findings/findings");
        assertThat(findings.each("subject")).containsExactly(key);
        assertThat(findings.each("agentId")).containsExactly(agent);
        assertThat(admin.get("/findings").each("subject")).doesNotContain(key);
        ApiResponse jobs = admin.get("/jobs");
        assertThat(jobs.each("name"))
                .containsExactly("provider-health", "cost-optimization", "model-discovery", "security-audit");
        assertThat(jobs.text("/data/3/lastRun/outcome")).isEqualTo("succeeded");
        eventually(() -> assertThat(HttpCalls.get(stack.tenure().gateway().managementUrl() + "/q/metrics")
                        .body())
                .containsPattern("tenure_job_last_run_failed\\{name=\"security-audit\",?} 0"));
    }
}
