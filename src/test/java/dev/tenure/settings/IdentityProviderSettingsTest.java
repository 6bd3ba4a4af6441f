package dev.tenure.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentityProviderSettingsTest {
    private static final String ONE = """
            [{"name": "our-sso", "displayName": "SSO", "issuer": "https://sso.example/", "clientId": "tenure"}]""";

    @Test
    void everyProviderIsOffUntilSet() {
        assertThat(IdentityProviderSettings.read(Map.of())).isEqualTo(new IdentityProviderSettings(List.of(), false));
    }

    @Test
    void keepsTheIssuerAsWrittenAndHidesTheSecret() {
        IdentityProviderSettings settings = read(ONE);
        assertThat(settings.oidc())
                .containsExactly(new IdentityProviderSettings.OidcProvider(
                        "our-sso",
                        "SSO",
                        "https://sso.example/",
                        "tenure",
                        "private",
                        List.of("openid", "email", "profile")));
        assertThat(settings.toString()).doesNotContain("private");
        assertThat(read(ONE.replace("}", ", \"scopes\": [\"email\"]}"))
                        .oidc()
                        .get(0)
                        .scopes())
                .containsExactly("openid", "email");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            https:       | http:                          | write an https URL
            example/     | example/?a=b                   | no query
            our-sso      | Our SSO                        | a name must
            our-sso      | ethereum                       | a name must
            our-sso      | other                          | TENURE_SIGN_IN_OIDC_SECRET_OTHER
            "SSO"        | null                           | displayName
            "tenure"     | ""                             | clientId
            }            | , "scopes": ["a b"]}           | a scope must
            }            | , "clientSecret": "private"}   | no other field
            }            | }, null                        | a JSON list
            ]            | ''                             | a JSON list
            }            | }, {"name": "our-sso", "displayName": "B", "issuer": "https://b.example", "clientId": "b"} | the same name
            """)
    void namesWhatIsWrong(String part, String replacement, String reason) {
        assertThatThrownBy(() -> read(ONE.replace(part, replacement)))
                .isInstanceOf(CommandException.class)
                .hasMessageContaining(reason)
                .hasMessageNotContaining("private");
    }

    @Test
    void refusesAMisspeltFlag() {
        assertThatThrownBy(() -> IdentityProviderSettings.read(Map.of("TENURE_SIGN_IN_ETHEREUM", "yes")))
                .hasMessageContaining("true or false");
    }

    private static IdentityProviderSettings read(String providers) {
        return IdentityProviderSettings.read(
                Map.of("TENURE_SIGN_IN_OIDC_PROVIDERS", providers, "TENURE_SIGN_IN_OIDC_SECRET_OUR_SSO", "private\n"));
    }
}
