package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.identity.account.Totp;
import java.time.Instant;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class TenancyIT extends PeopleScenario {
    @Test
    void theOwnerHandsTheTenantToAMember() {
        Person owner = signUp("owner");
        Person next = join(owner.api(), owner.tenant(), "member");
        String tenant = "/tenants/" + owner.tenant();
        String transfer = tenant + "/transfer-ownership";
        String start = "{'newOwnerId': '%s', 'password': '%s'}".formatted(next.id(), PASSWORD);
        owner.api().get(transfer).is(204);
        callerOf(owner.tenant()).post(transfer, start).isForbidden();
        owner.api().post(transfer, start.replace(next.id(), "nobody")).isInvalid("newOwnerId");
        owner.api()
                .post(transfer, start.replace(next.id(), UUID.randomUUID().toString()))
                .isInvalid("newOwnerId");
        owner.api().post(transfer, start.replace(PASSWORD, "wrong")).is(401);

        assertThat(owner.api().post(transfer, start).is(200).text("/newOwner/email"))
                .isEqualTo(next.email());
        assertThat(owner.api().post(transfer, start).is(409).text("/type")).endsWith("/conflict");
        String first = "{'token': '%s'}"
                .formatted(stack.mail()
                        .await(owner.email(), "Confirm the transfer")
                        .token());
        next.api().post(transfer + "/confirm", first).isForbidden();
        assertThat(owner.api().post(transfer + "/confirm", first).is(200).text("/step"))
                .isEqualTo("waiting");

        // The unit tests take the days between on a moved clock.
        execute(
                "UPDATE ownership_transfer SET step = 'cooling', step_ends_at = started_at WHERE tenant_id = ?",
                owner.tenant());
        String token = stack.mail().await(next.email(), "Confirm the transfer").token();
        String secret = next.api()
                .post("/auth/mfa/totp", "{'password': '%s'}".formatted(PASSWORD))
                .is(200)
                .text("/secret");
        next.api()
                .post("/auth/mfa/totp/confirm", "{'totp': '%s'}".formatted(Totp.code(secret, Instant.now())))
                .is(200);
        String accept = "{'token': '%s', 'password': '%s'".formatted(token, PASSWORD);
        next.api().post(transfer + "/confirm", accept + "}").is(401, "MFA_REQUIRED");
        String code = Totp.code(secret, Instant.now().plusSeconds(30));
        assertThat(next.api()
                        .post(transfer + "/confirm", accept + ", 'totp': '" + code + "'}")
                        .is(200)
                        .text("/step"))
                .isEqualTo("completed");

        owner.api().patch(tenant + "/settings", "{'requireMfa': true}").isForbidden();
        next.api().post(tenant + "/cancel-transfer", "").is(404);
        next.api().patch(tenant + "/settings", "{'sessionLifetimeMinutes': 4}").isInvalid("sessionLifetimeMinutes");
        next.api().patch(tenant + "/settings", "{'sessionLifetimeMinutes': 60}").is(200);
        assertThat(next.api()
                        .patch(tenant + "/settings", "{'requireMfa': true}")
                        .is(200)
                        .text("/sessionLifetimeMinutes"))
                .isEqualTo("60");
        assertThat(owner.api().get(tenant + "/settings").status()).isIn(401, 403);
        callerOf("system")
                .patch("/tenants/system/settings", "{'requireMfa': false}")
                .isForbidden();
    }

    @Test
    void aTenantEditsItsProfileButNotItsTrialAndExportsItsLogOnPro() {
        AdminClient pro = root("profiled", "'plan': 'pro'");
        AdminClient free = root("profiled-free", "'plan': 'free'");
        String profile = "/tenants/profiled/profile";
        String trial = "{'trialEndsAt': '2031-01-01T00:00:00Z'}";
        pro.patch(profile, "{'legalName': 'Acme', 'address': {'city': 'Bonn', 'line2': null}}")
                .is(200);
        pro.patch(profile, "{'address': {'country': 'Germany'}}").isInvalid("address.country");
        pro.patch(profile, trial).isForbidden();
        admin.patch(profile, trial).is(200);
        assertThat(pro.get(profile).is(200).text("/address/city")).isEqualTo("Bonn");

        String export = "/tenants/profiled/audit/export";
        execute("""
                INSERT INTO audit_log (tenant_id, action, subject_id, actor)
                SELECT 'profiled', 'filler', n, '=actor' FROM generate_series(1, 2500) n
                """);
        // More than a tree has workers, so an export that kept its worker would block the last.
        for (int round = 0; round < 10; round++) {
            assertThat(pro.get(export + "?action=filler")
                            .is(200)
                            .body()
                            .asText()
                            .lines()
                            .skip(1))
                    .hasSize(2500)
                    .allMatch(line -> line.contains(",'=actor,"));
        }
        assertThat(pro.get(export + "?format=jsonl&action=audit.exported")
                        .is(200)
                        .body()
                        .asText()
                        .lines()
                        .map(ApiResponse::parse))
                .hasSize(11);
        pro.get(export + "?format=xml").isInvalid("format");
        free.get(export).is(404);
        assertThat(free.get("/tenants/profiled-free/audit/export").is(403).text("/message"))
                .contains("plan free");
    }
}
