package dev.tenure.settings;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.util.Optional;

/** The API's settings for the console. */
@ConfigMapping(prefix = "tenure")
public interface ConsoleSettings extends TokenSettings {
    /** An outside issuer, and the public OIDC client as which the console signs people in there. */
    record Issuer(String url, String clientId, String scope) {}

    @WithDefault("false")
    String apiConsole();

    Optional<String> apiConsoleGatewayUrl();

    Optional<String> apiConsoleClientId();

    @WithDefault("openid profile email")
    String apiConsoleScope();

    default boolean isEnabled() {
        return Settings.flag("TENURE_API_CONSOLE", apiConsole());
    }

    /** Where browsers reach the gateway. */
    default Optional<URI> gatewayUrl() {
        return apiConsoleGatewayUrl()
                .map(url -> Settings.parse("TENURE_API_CONSOLE_GATEWAY_URL", url, Settings::baseUrl));
    }

    /** Empty if Tenure signs people in itself, or if no client is named. */
    default Optional<Issuer> issuer() {
        return apiConsoleClientId().filter(id -> !hasSignIn()).map(id -> {
            String name = "TENURE_TOKEN_ISSUER";
            String url = Settings.required(name, tokenIssuer(), "the issuer at which the console signs people in");
            Settings.parse(name, url, Settings::secureUrl);
            if (!id.matches("[!-~]{1,256}")) {
                throw new CommandException(
                        "TENURE_API_CONSOLE_CLIENT_ID", "write 1 to 256 ASCII characters, with no space");
            }
            if (!apiConsoleScope().matches("[ -~&&[^\"\\\\]]{1,1024}")) {
                throw new CommandException(
                        "TENURE_API_CONSOLE_SCOPE", "write scopes with spaces between them, in up to 1024 characters");
            }
            return new Issuer(url.strip(), id, apiConsoleScope());
        });
    }

    /** Throws {@link CommandException} for the first setting that is wrong. */
    default void check() {
        if (isEnabled()) {
            gatewayUrl();
            issuer();
        }
    }
}
