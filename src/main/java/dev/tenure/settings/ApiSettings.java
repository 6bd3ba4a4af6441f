package dev.tenure.settings;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.security.PublicKey;
import java.util.List;
import java.util.Optional;

/** The settings of the admin API's role. */
@ConfigMapping(prefix = "tenure")
public interface ApiSettings {
    /** What a token's {@code iss} must be. Without a public key, also where its keys are discovered. */
    Optional<String> tokenIssuer();

    @WithDefault("tenure")
    String tokenAudience();

    @WithName("token-public-key")
    Optional<String> tokenPublicKeyText();

    /** The token claims that list permissions. A caller gets the permissions from all of them. */
    @WithDefault("scope,scp,roles")
    List<String> tokenPermissionClaims();

    @WithDefault("tenant_id")
    String tokenTenantClaim();

    @WithDefault("true")
    String multiTenancy();

    @WithDefault("system")
    String defaultTenant();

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

    default Optional<PublicKey> tokenPublicKey() {
        return tokenPublicKeyText().map(text -> Settings.parse("TENURE_TOKEN_PUBLIC_KEY", text, PublicKeys::parse));
    }

    /** The tenant of every caller, in single-tenant mode. */
    default Optional<String> onlyTenant() {
        return Settings.flag("TENURE_MULTI_TENANCY", multiTenancy()) ? Optional.empty() : Optional.of(defaultTenant());
    }

    default boolean servesBrowser() {
        return Settings.flag("TENURE_API_BROWSER", apiBrowser());
    }

    /** Whether tenants may manage model providers of their own. The API's account then needs more rights. */
    default boolean allowsCustomProviders() {
        return Settings.flag("TENURE_API_CUSTOM_PROVIDERS", apiCustomProviders());
    }

    /** Throws {@link CommandException} for the first setting that is wrong. */
    default void check() {
        if (tokenPublicKey().isEmpty()) {
            String name = "TENURE_TOKEN_ISSUER";
            String what = "the URL of the OIDC issuer of callers' tokens. Or set TENURE_TOKEN_PUBLIC_KEY";
            Settings.parse(name, Settings.required(name, tokenIssuer(), what), Settings::httpUrl);
        }
        if (tokenPermissionClaims().size() > 10
                || !tokenPermissionClaims().stream().allMatch(ApiSettings::isClaim)) {
            throw new CommandException(
                    "TENURE_TOKEN_PERMISSION_CLAIMS", "write up to 10 claims, like scp,realm_access.roles");
        }
        if (!isClaim(tokenTenantClaim())) {
            throw new CommandException("TENURE_TOKEN_TENANT_CLAIM", "write one claim, like tenant_id");
        }
        onlyTenant();
        if (!defaultTenant().matches("[a-z0-9]([-a-z0-9]{0,57}[a-z0-9])?")) {
            throw new CommandException("TENURE_DEFAULT_TENANT", "write a tenant's id, like acme");
        }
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

    private static boolean isClaim(String name) {
        return name.strip().matches("[^,\\s]{1,256}");
    }
}
