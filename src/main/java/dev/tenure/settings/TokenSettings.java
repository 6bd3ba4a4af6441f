package dev.tenure.settings;

import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.security.PublicKey;
import java.util.List;
import java.util.Optional;

/** Which JWTs the admin API and the gateway accept. */
public interface TokenSettings {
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

    @WithDefault("false")
    String signIn();

    /** Whether Tenure signs people in, and so accepts tokens of its own. */
    default boolean hasSignIn() {
        return Settings.flag("TENURE_SIGN_IN", signIn());
    }

    default boolean acceptsTokens() {
        return hasSignIn() || hasOutsideIssuer();
    }

    default boolean hasOutsideIssuer() {
        return tokenIssuer().isPresent() || tokenPublicKeyText().isPresent();
    }

    default Optional<PublicKey> tokenPublicKey() {
        return tokenPublicKeyText().map(text -> Settings.parse("TENURE_TOKEN_PUBLIC_KEY", text, PublicKeys::parse));
    }

    /** The tenant of every caller, in single-tenant mode. */
    default Optional<String> onlyTenant() {
        return Settings.flag("TENURE_MULTI_TENANCY", multiTenancy()) ? Optional.empty() : Optional.of(defaultTenant());
    }

    /** Throws {@link CommandException} for the first setting that is wrong. */
    default void checkTokens() {
        if (hasSignIn() && onlyTenant().isPresent()) {
            throw new CommandException("TENURE_SIGN_IN", "sign-in needs TENURE_MULTI_TENANCY=true");
        }
        if (tokenPublicKey().isEmpty() && (hasOutsideIssuer() || !hasSignIn())) {
            String name = "TENURE_TOKEN_ISSUER";
            String what =
                    "the URL of the OIDC issuer of callers' tokens. Or set TENURE_TOKEN_PUBLIC_KEY, or TENURE_SIGN_IN";
            Settings.parse(name, Settings.required(name, tokenIssuer(), what), Settings::httpUrl);
        }
        if (tokenPermissionClaims().size() > 10
                || !tokenPermissionClaims().stream().allMatch(TokenSettings::isClaim)) {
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
    }

    private static boolean isClaim(String name) {
        return name.strip().matches("[^,\\s]{1,256}");
    }
}
