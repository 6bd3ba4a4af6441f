package dev.tenure.admin.tenancy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.http.ApiException;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.access.AccessQueries;
import dev.tenure.registry.access.SignInPolicy;
import dev.tenure.registry.profile.ProfileRepository;
import dev.tenure.registry.profile.SignInPolicyRepository;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TenantProfileTest {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    @Test
    void aPatchMergesRemovesAndAuditsOnlyWhatChanged() {
        patch("{'legalName': 'Acme', 'taxId': '1', 'address': {'city': 'Bonn', 'country': 'DE'}}");

        JsonNode saved = patch("""
                {'taxId': null, 'address': {'city': null, 'line1': 'Street 1'}, 'billingEmail': ' Bills@Example.com ',
                 'trialEndsAt': '2030-01-01T02:00:00+02:00'}""");

        assertThat(saved)
                .isEqualTo(new ProfileRepository(registry.database).read("acme"))
                .isEqualTo(json("""
                {'legalName': 'Acme', 'address': {'country': 'DE', 'line1': 'Street 1'}, 'billingEmail': 'bills@example.com',
                 'trialEndsAt': '2030-01-01T00:00:00Z'}"""));
        assertThat(registry.query("SELECT old_values FROM audit_log ORDER BY audit_id")
                        .get(1))
                .contains("taxId", "Bonn")
                .doesNotContain("legalName");
        assertThat(new ProfileRepository(registry.database).read("other")).isEmpty();
        String before = registry.writeMark();
        patch("{'legalName': 'Acme', 'phone': null}");
        assertThat(registry.writeMark()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({
        "logoUrl, http://example.com/a.png",
        "logoUrl, https://user:word@example.com",
        "website, javascript:alert(1)",
        "website, example.com",
        "contactEmail, a@example.com b@example.com",
        "trialEndsAt, 2030-02-30T00:00:00Z",
        "trialEndsAt, 9999-12-31T23:00:00-05:00"
    })
    void aWrongValueIsRefusedByName(String field, String value) {
        assertThatThrownBy(() -> TenantProfile.patched(json("{}"), json("{'%s': '%s'}".formatted(field, value))))
                .isInstanceOfSatisfying(
                        ApiException.class, error -> assertThat(error.field()).isEqualTo(field));
    }

    @Test
    void settingsReachTheChecksOfAccess() {
        var policies = new SignInPolicyRepository(registry.database);

        for (SignInPolicy policy : List.of(new SignInPolicy(true, 30), SignInPolicy.DEFAULT, SignInPolicy.DEFAULT)) {
            policies.update("acme", stored -> policy, Actor.OPERATOR);
            assertThat(new AccessQueries(registry.database).policy("acme")).isEqualTo(policy);
        }

        assertThat(registry.actions()).containsExactly("settings.updated", "settings.updated");
    }

    private JsonNode patch(String patch) {
        return new ProfileRepository(registry.database)
                .update("acme", stored -> TenantProfile.patched(stored, json(patch)), Actor.OPERATOR);
    }

    private static JsonNode json(String text) {
        return SqlValues.parse(text.replace('\'', '"'));
    }
}
