package dev.tenure.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.registry.SampleRows;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignInSettingsTest {

    private final Map<String, String> environment = new HashMap<>(Map.of(
            "TENURE_SIGN_IN", "true",
            "TENURE_SIGN_IN_URL", "https://api.example.com/",
            "TENURE_SIGN_IN_SIGNING_KEY", SigningKeys.generate(),
            "TENURE_SIGN_IN_SEALING_KEY", SampleRows.key(7),
            "TENURE_SIGN_IN_SIGN_UP", "open",
            "TENURE_SIGN_IN_MAX_TENANTS", "10",
            "TENURE_SIGN_IN_MAX_SPEND_PER_MONTH", "12.50"));

    @Test
    void signInNeedsNoOutsideIssuerAndLinksToTheConsole() {
        assertThat(check().pagesUrl()).hasToString("https://api.example.com/console");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TENURE_SIGN_IN_URL                 |                        | not set
            TENURE_SIGN_IN_URL                 | http://api.example.com | https
            TENURE_SIGN_IN_PAGES_URL           | https://a.example/?x=1 | no query
            TENURE_SIGN_IN_SIGNING_KEY         |                        | tenure secret --sign-in
            TENURE_SIGN_IN_SIGNING_KEY         | changeme               | P-256
            TENURE_SIGN_IN_SEALING_KEY         | Y2hhbmdlbWU=           | at least 32
            TENURE_SIGN_IN_SIGN_UP             | yes                    | invite or open
            TENURE_SIGN_IN_MAX_TENANTS         |                        | open sign-up needs
            TENURE_SIGN_IN_MAX_SPEND_PER_MONTH |                        | open sign-up needs
            TENURE_SIGN_IN_MAX_SPEND_PER_MONTH | -1                     | an amount
            TENURE_MULTI_TENANCY               | false                  | sign-in needs
            """)
    void anUnsafeSettingStopsStartUp(String name, String value, String cause) {
        environment.compute(name, (unused, before) -> value);

        assertThatThrownBy(this::check).isInstanceOf(CommandException.class).hasMessageContainingAll(name, cause);
    }

    private SignInSettings check() {
        Settings.read(ApiSettings.class, environment).check();
        SignInSettings settings = Settings.read(SignInSettings.class, environment);
        settings.check();
        return settings;
    }
}
