package dev.tenure.settings;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.List;
import java.util.Optional;

/** The settings of the admin API's role. */
@ConfigMapping(prefix = "tenure")
public interface ApiSettings extends TokenSettings {

    @WithDefault("10000")
    int maxTenants();

    /** The most descendants that a root tenant may have, at all levels together. */
    @WithDefault("100")
    int maxDescendants();

    /** How many deleted agents may still have their data kept before the API refuses new agents. */
    @WithDefault("1000")
    int maxRetainedAgents();

    /** The rate limit of each caller. */
    @WithDefault("600")
    int apiRequestsPerMinute();

    /** How many proxies in front of the API add to X-Forwarded-For. */
    @WithDefault("0")
    int apiProxies();

    @WithDefault("false")
    String apiBrowser();

    @WithDefault("false")
    String apiCustomProviders();

    Optional<List<String>> apiOrigins();

    Optional<String> redisUrl();

    default boolean servesBrowser() {
        return Settings.flag("TENURE_API_BROWSER", apiBrowser());
    }

    /** Whether tenants may manage model providers of their own. The API's account then needs more rights. */
    default boolean allowsCustomProviders() {
        return Settings.flag("TENURE_API_CUSTOM_PROVIDERS", apiCustomProviders());
    }

    /** Throws {@link CommandException} for the first setting that is wrong. */
    default void check() {
        checkTokens();
        Settings.within("TENURE_MAX_TENANTS", maxTenants(), 1, 1_000_000);
        Settings.within("TENURE_MAX_DESCENDANTS", maxDescendants(), 0, 1_000_000);
        Settings.within("TENURE_MAX_RETAINED_AGENTS", maxRetainedAgents(), 1, 1_000_000);
        Settings.within("TENURE_API_REQUESTS_PER_MINUTE", apiRequestsPerMinute(), 1, 1_000_000_000);
        Settings.within("TENURE_API_PROXIES", apiProxies(), 0, 10);
        servesBrowser();
        allowsCustomProviders();
        Settings.origins("TENURE_API_ORIGINS", apiOrigins());
        Settings.redis(redisUrl());
    }
}
