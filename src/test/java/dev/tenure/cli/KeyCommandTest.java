package dev.tenure.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.key.ApiKeySecret;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import picocli.CommandLine;

class KeyCommandTest {
    private static final Clock CLOCK = Clock.fixed(Instant.parse("2100-01-01T00:00:00Z"), ZoneOffset.ofHours(13));

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private record Run(int status, String out, String err) {
        String refusal() {
            assertThat(status).as(err).isOne();
            assertThat(out).isEmpty();
            assertThat(err).hasLineCount(1);
            return err;
        }
    }

    @Test
    void createsListsAndRevokesAKey() {
        registry.addAgent("acme", "support");
        Run created = run(
                "create support --scope mcp,sessions,invoke --expires 30d --tokens-per-minute 9 --subject a\n%s\033b");
        ApiKeySecret key = ApiKeySecret.parse(created.out().strip()).orElseThrow();

        assertThat(created.err()).contains(key.id()).doesNotContain(key.text());
        assertThat(run("list support").out().lines().map(line -> line.replaceAll(" +", " ")))
                .containsExactly(
                        "ID TENANT AGENT STATE SCOPES REQ/MIN TOKENS/MIN EXPIRES USED SUBJECT",
                        key.id() + " acme support live invoke,mcp,sessions - 9 2100-01-31T00:00:00Z - a %s b");
        assertThat(run("revoke " + key.text()).err()).startsWith("Revoked key " + key.id());
        assertThat(run("revoke " + key.id())).isEqualTo(new Run(0, "", "Key " + key.id() + " was revoked already.\n"));
        assertThat(run("list").out()).contains(" revoked ");
    }

    @Test
    void createsListsAndRevokesAKeyOfATenant() {
        registry.tenants.save(SampleRows.tenant("acme"), null, Actor.OPERATOR);
        registry.addAgent("acme", "support");
        String ofAgent = run("create support --scope inference").out().strip();

        Run created = run("create --tenant acme --scope inference --project default --max-spend-per-month 0.00000050");
        String id = ApiKeySecret.parse(created.out().strip()).orElseThrow().id();

        assertThat(created.err()).contains(id + " for tenant \"acme\".");
        assertThat(run("list --tenant acme").out().lines().map(line -> line.replaceAll(" +", " ")))
                .containsExactly(
                        "ID TENANT AGENT STATE SCOPES REQ/MIN TOKENS/MIN EXPIRES USED SPEND/MONTH PROJECT SUBJECT",
                        id + " acme - live inference - - - - 0.0000005 default -");
        assertThat(run("list").out()).hasLineCount(3);
        assertThat(run("revoke --tenant acme " + ofAgent).refusal()).contains("belongs to agent \"support\"");
        assertThat(run("revoke --tenant acme " + id).err()).isEqualTo("Revoked key " + id + " of tenant \"acme\".\n");
    }

    @Test
    void keyOfATenantIsRefusedWithTheCause() {
        registry.tenants.save(SampleRows.tenant("acme"), null, Actor.OPERATOR);
        registry.addAgent("acme", "support");
        String key = ApiKeySecret.generate().text();

        Map.of(
                        "create --tenant never",
                        "no tenant \"never\"",
                        "list --tenant never",
                        "no tenant \"never\"",
                        "create support --tenant acme",
                        "not both",
                        "create --tenant acme --scope invoke,manage",
                        "cannot have the scope manage",
                        "create --tenant acme --project shop",
                        "no project \"shop\"",
                        "create --tenant acme --project " + "p".repeat(64),
                        "1 to 63 characters",
                        "create support --project default",
                        "only a tenant's key",
                        "create --tenant acme --max-spend-per-month 1e999999999",
                        "write an amount like",
                        "create --tenant acme --max-spend-per-month 1000000000.5",
                        "from 0 to 1000000000")
                .forEach((line, cause) -> assertThat(run(line).refusal()).contains(cause));
        assertThat(run("list --tenant " + key).refusal()).doesNotContain(key);
        assertThat(run("create"))
                .matches(run -> run.status() == 2 && run.err().contains("'AGENT', or the option '--tenant'"));
    }

    @Test
    void revokesAKeyWithItsDescendants() {
        registry.addAgent("acme", "support");
        String id = ApiKeySecret.parse(
                        run("create support --scope manage").out().strip())
                .orElseThrow()
                .id();
        run("create support");
        registry.byHand("UPDATE agent_access SET maker_id = '%s' WHERE scopes = '{invoke}'".formatted(id));

        assertThat(run("revoke " + id + " --reason " + "r".repeat(257)).refusal())
                .contains("--reason", "1 to 256");
        assertThat(run("revoke " + id + " --with-descendants --reason leaked").err())
                .contains("Keys revoked now: 2");
        assertThat(run("list").out()).doesNotContain(" live ");
    }

    @Test
    void agentIsTheOneOfThatNameThatIsNotDeleted() {
        registry.addAgent("acme", "support");
        registry.addAgent("former", "support");
        assertThat(run("create support").refusal()).contains("acme, former");

        registry.byHand("UPDATE agent_instance SET status = 'deleted' WHERE tenant_id = 'former'");
        assertThat(run("create support --expires 2100-02-01").err()).contains("tenant \"acme\"");
        assertThat(run("list").out()).contains(" invoke ", "2100-02-01T00:00:00Z");
    }

    @Test
    void badInputGetsOneLineThatNamesTheCause() {
        Map.of(
                        "create no\nbody",
                        "no agent \"no body\"",
                        "create x --scope invok",
                        "did you mean \"invoke\"",
                        "create x --expires soon",
                        "--expires: write it like 30d",
                        "create x --expires 2099-12-31",
                        "not in the future",
                        "create x --expires 999999999d",
                        "1970 to 9999",
                        "create x --requests-per-minute 0",
                        "from 1 to",
                        "create x --tokens-per-minute many",
                        "whole number",
                        "create x --subject " + "s".repeat(257),
                        "1 to 256 characters",
                        "revoke 000000000000",
                        "no key has the id")
                .forEach((line, cause) -> assertThat(run(line).refusal()).contains(cause));

        String key = ApiKeySecret.generate().text();
        assertThat(run("revoke " + key + "x").refusal()).doesNotContain(key);
        assertThat(run("list " + key).refusal()).doesNotContain(key);
        assertThat(run("", "list").refusal()).contains("TENURE_DATABASE_URL: not set");
        assertThat(run(registry.url("postgres"), "list").refusal()).contains("is a superuser");
    }

    private Run run(String line) {
        return run(registry.url("tenure"), line);
    }

    private static Run run(String url, String line) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = new CommandLine(new KeyCommand(Map.of("TENURE_DATABASE_URL", url), CLOCK))
                .setExecutionExceptionHandler(Main.commandLine().getExecutionExceptionHandler())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(line.split(" "));
        return new Run(status, out.toString(), err.toString());
    }
}
