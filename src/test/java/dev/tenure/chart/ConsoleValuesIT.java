package dev.tenure.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.local.process.CommandResult;
import dev.tenure.settings.ConsoleSettings;
import dev.tenure.settings.GatewaySettings;
import dev.tenure.settings.Settings;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Needs Helm, and no cluster. */
class ConsoleValuesIT {
    private static final String ON = "--set=api.enabled=true,api.console.enabled=true";
    private static final String ISSUER =
            "--set=api.token.issuer=https://login.example.com,api.console.clientId=console";
    private static final String SIGN_IN = "--set=api.signIn.enabled=true,api.signIn.url=https://Example.com/tenure/,"
            + "api.signIn.mail.from=tenure@example.com";

    @Test
    void signInIsAllThatItNeeds() {
        Chart chart = Chart.render(ON, SIGN_IN);

        assertThat(console(chart).isEnabled()).isTrue();
        assertThat(console(chart).issuer()).isEmpty();
        assertThat(console(chart).gatewayUrl()).isEmpty();
        assertThat(gateway(chart).gatewayConsoleOrigin()).contains("https://example.com");
        assertThat(gateway(chart).gatewayOrigins()).isEmpty();
    }

    @Test
    void outsideIssuerArrivesWithItsClient() {
        Chart chart = Chart.render(ON, ISSUER, "--set=api.console.scope=openid offline_access");

        assertThat(console(chart).issuer())
                .contains(new ConsoleSettings.Issuer("https://login.example.com", "console", "openid offline_access"));
        assertThat(gateway(chart).gatewayConsoleOrigin()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gateway.replicas=2                                                         | http://api.example  | https://agents.example
            api.ingress.tlsSecret=tls,gateway.publicUrl=https://b.example              | https://api.example | https://b.example
            api.console.url=https://c.example/console,api.console.gatewayUrl=https://d | https://c.example   | https://d
            api.ingress.enabled=false,api.httpRoute.enabled=true                       | https://r.example   | https://agents.example
            """)
    void addressesComeFromTheHostsUnlessTheyAreGiven(String values, String origin, URI gatewayUrl) {
        Chart chart = Chart.render(
                ON,
                ISSUER,
                "--set=api.ingress.enabled=true,api.ingress.host=api.example",
                "--set=api.httpRoute.parentRefs[0].name=edge,api.httpRoute.hostnames[0]=r.example",
                "--set=gateway.ingress.enabled=true,gateway.ingress.host=agents.example,gateway.ingress.tlsSecret=tls",
                "--set=" + values);

        assertThat(gateway(chart).gatewayConsoleOrigin()).contains(origin);
        assertThat(console(chart).gatewayUrl()).contains(gatewayUrl);
    }

    @Test
    void leavesNoTraceWhileItIsOff() {
        assertThat(Chart.render(ON, SIGN_IN, "--set=api.console.enabled=false").text())
                .isEqualTo(Chart.render(ON, SIGN_IN, "--set=api.console=null").text())
                .doesNotContain("CONSOLE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            api.console.clientId=                          | nobody could sign in
            api.token.issuer=,api.token.publicKey=key      | nobody could sign in
            api.token.issuer=http://login.example.com      | api.token.issuer: write an https URL
            api.console.gatewayUrl=https://agents.example  | api.console.url: give the console's address
            api.console.gatewayUrl=agents.example          | gatewayUrl
            api.console.url=https://user@example.com       | console/url
            """)
    void refusesAConsoleThatCouldNotWorkAndSaysWhy(String values, String message) {
        CommandResult helm = Chart.helm("template", ON, ISSUER, "--set=" + values);

        assertThat(helm.succeeded()).isFalse();
        assertThat(helm.output()).contains(message);
    }

    private static ConsoleSettings console(Chart chart) {
        return Settings.read(ConsoleSettings.class, chart.env("tenure-api"));
    }

    private static GatewaySettings gateway(Chart chart) {
        return Settings.read(GatewaySettings.class, chart.env("tenure-gateway"));
    }
}
