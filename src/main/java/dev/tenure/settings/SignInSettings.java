package dev.tenure.settings;

import com.nimbusds.jose.jwk.ECKey;
import dev.tenure.registry.SealingKey;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.math.BigDecimal;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/** The API's settings for sign-in. They are read only if {@link TokenSettings#hasSignIn()}. */
@ConfigMapping(prefix = "tenure")
public interface SignInSettings {

    /** The address at which browsers reach the API, without {@code /api/v1}. */
    @WithName("sign-in-url")
    Optional<String> urlText();

    /** Where the pages are that links in mail open. */
    @WithName("sign-in-pages-url")
    Optional<String> pagesUrlText();

    @WithName("sign-in-signing-key")
    Optional<String> signingKeyText();

    @WithName("sign-in-sealing-key")
    Optional<String> sealingKeyText();

    @WithName("sign-in-previous-sealing-keys")
    Optional<List<String>> previousSealingKeys();

    @WithName("sign-in-sign-up")
    @WithDefault("invite")
    String signUp();

    @WithName("sign-in-max-tenants")
    Optional<Integer> maxTenants();

    @WithName("sign-in-max-spend-per-month")
    Optional<String> maxSpendText();

    default URI url() {
        String name = "TENURE_SIGN_IN_URL";
        return Settings.parse(
                name,
                Settings.required(name, urlText(), "the API's public address, like https://api.example.com"),
                Settings::secureUrl);
    }

    default URI pagesUrl() {
        return pagesUrlText()
                .map(text -> Settings.parse("TENURE_SIGN_IN_PAGES_URL", text, Settings::secureUrl))
                .orElseGet(() -> URI.create(url() + "/console"));
    }

    default ECKey signingKey() {
        String name = "TENURE_SIGN_IN_SIGNING_KEY";
        return Settings.parse(
                name,
                Settings.required(name, signingKeyText(), "printed by: tenure secret --sign-in"),
                SigningKeys::parse);
    }

    default SealingKey sealingKey() {
        String name = "TENURE_SIGN_IN_SEALING_KEY";
        String key = Settings.required(name, sealingKeyText(), "printed by: tenure secret --sign-in");
        Settings.parse(name, key, text -> SealingKey.parse(text, List.of()));
        return Settings.parse(
                "TENURE_SIGN_IN_PREVIOUS_SEALING_KEYS",
                previousSealingKeys().orElse(List.of()),
                previous -> SealingKey.parse(key, previous));
    }

    default boolean isSignUpOpen() {
        if (!signUp().matches("open|invite")) {
            throw new CommandException("TENURE_SIGN_IN_SIGN_UP", "write invite or open");
        }
        return signUp().equals("open");
    }

    /** How many tenants open sign-up may have made. */
    default int maxSignUpTenants() {
        String name = "TENURE_SIGN_IN_MAX_TENANTS";
        int max =
                Settings.required(name, maxTenants(), "how many tenants strangers may make, which open sign-up needs");
        Settings.within(name, max, 1, 1_000_000);
        return max;
    }

    /** What those tenants may spend together. */
    default BigDecimal maxSignUpSpendPerMonth() {
        String name = "TENURE_SIGN_IN_MAX_SPEND_PER_MONTH";
        String text =
                Settings.required(name, maxSpendText(), "what strangers may spend together, which open sign-up needs");
        if (!text.matches("\\d{1,9}(\\.\\d{1,6})?")) {
            throw new CommandException(name, "write an amount like 100 or 12.50");
        }
        return new BigDecimal(text);
    }

    /** Throws {@link CommandException} for the first setting that is wrong. */
    default void check() {
        url();
        pagesUrl();
        signingKey();
        sealingKey();
        if (isSignUpOpen()) {
            maxSignUpTenants();
            maxSignUpSpendPerMonth();
        }
    }
}
