package dev.tenure.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.local.process.CommandResult;
import dev.tenure.settings.Settings;
import dev.tenure.settings.SignInSettings;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Needs Helm, and no cluster. */
class SignInValuesIT {
    private static final String SMALLEST =
            "--set=api.enabled=true,api.signIn.enabled=true,api.signIn.url=https://api.example.com,"
                    + "api.signIn.mail.from=tenure@example.com";
    private static final String VALUES = "--values=src/test/resources/dev/tenure/chart/sign-in.yaml";
    private static final Chart FULL = Chart.render(VALUES);

    @Test
    void needsNoOutsideIssuerAndInvitesByDefault() {
        Chart chart = Chart.render(SMALLEST);

        for (String role : List.of("tenure-api", "tenure-gateway")) {
            assertThat(chart.env(role))
                    .containsEntry("TENURE_SIGN_IN", "true")
                    .doesNotContainKey("TENURE_TOKEN_ISSUER");
        }
        assertThat(Settings.read(SignInSettings.class, chart.env("tenure-api")).isSignUpOpen())
                .isFalse();
    }

    @Test
    void valuesArriveAsSettings() {
        Map<String, String> env = FULL.env("tenure-api");
        SignInSettings settings = Settings.read(SignInSettings.class, env);

        assertThat(settings.isSignUpOpen()).isTrue();
        assertThat(settings.maxSignUpTenants()).isEqualTo(1_000_000);
        assertThat(settings.maxSignUpSpendPerMonth()).isEqualByComparingTo("2500000.5");
        assertThat(settings.pagesUrl()).hasToString("https://app.example.com");
        assertThat(env)
                .containsEntry("TENURE_SIGN_IN_ETHEREUM", "true")
                .containsEntry("TENURE_SMTP_CA_FILE", "/etc/tenure/smtp-ca/ca.crt")
                .containsEntry("TENURE_SIGN_IN_OIDC_PROVIDERS", """
                [{"clientId":"tenure","displayName":"our-idp","issuer":"https://login.example.com","name":"our-idp"}]""");
        assertThat(FULL.pod("tenure-api").getVolumes())
                .anyMatch(volume -> volume.getSecret() != null
                        && volume.getSecret().getSecretName().equals("mail-ca"));
    }

    @Test
    void onlyTheApiGetsTheSecrets() {
        assertThat(secretsOf("tenure-api"))
                .contains(
                        "TENURE_SIGN_IN_SIGNING_KEY tenure-sign-in/signingKey",
                                "TENURE_SIGN_IN_SEALING_KEY tenure-sign-in/sealingKey",
                        "TENURE_SMTP_URL tenure-sign-in/smtpUrl", "TENURE_SIGN_IN_OIDC_SECRET_OUR_IDP idp/secret");
        assertThat(secretsOf("tenure-gateway")).allMatch(secret -> secret.contains(" tenure/"));
        assertThat(secretsOf("tenure-operator")).allMatch(secret -> secret.contains(" tenure/"));
    }

    @Test
    void onlyTheApiMayReachTheMailServer() {
        assertThat(FULL.all(NetworkPolicy.class)
                        .filter(policy -> Chart.YAML.asJson(policy).contains("10.9.0.25/32"))
                        .map(policy -> policy.getMetadata().getName()))
                .containsExactly("tenure-api");
    }

    @Test
    void leavesNoTraceWhileItIsOff() {
        String issuer = "--set=api.token.issuer=https://login.example.com";

        assertThat(Chart.render(VALUES, issuer, "--set=api.signIn.enabled=false")
                        .text())
                .isEqualTo(Chart.render(VALUES, issuer, "--set=api.signIn=null").text())
                .doesNotContain("SIGN_IN", "smtp", "10.9.0.25");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            api.multiTenancy=false                                        | sign-in needs api.multiTenancy
            api.signIn.url=                                               | api.signIn.url: give the address
            api.signIn.url=http://api.example.com                         | api.signIn.url: write an https URL
            api.signIn.pagesUrl=http://localhost.example.com              | api.signIn.pagesUrl: write an https URL
            api.signIn.mail.from=                                         | api.signIn.mail.from
            api.signIn.signUp=anyone                                      | signUp
            api.signIn.signUp=open,api.signIn.maxTenants=5                | needs both
            api.signIn.signUp=open,api.signIn.maxSpendPerMonth=5          | needs both
            api.signIn.identityProviders.oidc[0].name=google              | clientSecret
            """)
    void refusesUnsafeValuesAndSaysWhich(String values, String message) {
        CommandResult helm = Chart.helm("template", SMALLEST, "--set=" + values);

        assertThat(helm.succeeded()).isFalse();
        assertThat(helm.output()).contains(message);
    }

    private static List<String> secretsOf(String deployment) {
        return FULL.container(deployment).getEnv().stream()
                .filter(variable -> variable.getValueFrom() != null
                        && variable.getValueFrom().getSecretKeyRef() != null)
                .map(variable -> variable.getName() + " "
                        + variable.getValueFrom().getSecretKeyRef().getName() + "/"
                        + variable.getValueFrom().getSecretKeyRef().getKey())
                .toList();
    }
}
