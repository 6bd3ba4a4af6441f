package dev.tenure.settings;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.*;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The identity providers of sign-in. It is no config mapping, because the names of the secrets depend on a value. */
public record IdentityProviderSettings(List<OidcProvider> oidc, boolean ethereum) {
    /** The name under which the API lists wallets, so no OIDC provider may have it. */
    public static final String ETHEREUM = "ethereum";

    private static final String PROVIDERS = "TENURE_SIGN_IN_OIDC_PROVIDERS";
    private static final String WALLETS = "TENURE_SIGN_IN_ETHEREUM";
    private static final int MAX_PROVIDERS = 20;
    private static final int MAX_SCOPES = 20;
    private static final int MAX_SECRET_LENGTH = 1024;

    /** {@code issuer} is kept as it was written, because ID tokens must name it exactly. */
    public record OidcProvider(
            String name, String displayName, String issuer, String clientId, String clientSecret, List<String> scopes) {
        @Override
        public String toString() {
            return name;
        }
    }

    private record Entry(
            @Nullable String name,
            @Nullable String displayName,
            @Nullable String issuer,
            @Nullable String clientId,
            @Nullable List<@Nullable String> scopes) {}

    /** Throws {@link CommandException} for the first setting that is wrong. */
    public static IdentityProviderSettings read(Map<String, String> environment) {
        String list = environment.getOrDefault(PROVIDERS, "");
        List<OidcProvider> providers = new ArrayList<>();
        for (Entry entry : list.isBlank() ? List.<Entry>of() : parse(list)) {
            OidcProvider provider = check(entry, environment);
            if (providers.stream()
                    .anyMatch(other -> other.name().equals(provider.name())
                            || other.issuer().equals(provider.issuer()))) {
                throw new CommandException(
                        PROVIDERS, provider.name() + ": another provider has the same name or issuer");
            }
            providers.add(provider);
        }
        String wallets = environment.getOrDefault(WALLETS, "");
        return new IdentityProviderSettings(
                List.copyOf(providers), !wallets.isEmpty() && Settings.flag(WALLETS, wallets));
    }

    /** The name of the provider that has this issuer, unless it has been turned off. */
    public Optional<String> nameOf(String issuer) {
        if (issuer.equals(ETHEREUM)) {
            return ethereum ? Optional.of(ETHEREUM) : Optional.empty();
        }
        return oidc.stream()
                .filter(provider -> provider.issuer().equals(issuer))
                .map(OidcProvider::name)
                .findFirst();
    }

    private static List<Entry> parse(String json) {
        try {
            Entry[] entries = JsonMapper.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .build()
                    .readValue(json, Entry[].class);
            if (entries != null
                    && entries.length <= MAX_PROVIDERS
                    && Arrays.stream(entries).allMatch(Objects::nonNull)) {
                return List.of(entries);
            }
        } catch (JsonProcessingException e) {
            // Refused below. The exception would repeat the text, where someone may have put a secret.
        }
        throw new CommandException(
                PROVIDERS,
                "write a JSON list of up to " + MAX_PROVIDERS
                        + " objects with name, displayName, issuer, clientId and optionally scopes, and no other field");
    }

    private static OidcProvider check(Entry entry, Map<String, String> environment) {
        String name = field(
                entry.name(),
                "(?!" + ETHEREUM + "$)[a-z]([-a-z0-9]{0,30}[a-z0-9])?",
                "a name must have up to 32 lower-case letters, digits and hyphens, and cannot be " + ETHEREUM);
        String displayName =
                field(entry.displayName(), "\\P{Cc}{1,100}", name + ": displayName must have 1 to 100 characters");
        String issuer = field(entry.issuer(), "\\S+", name + ": issuer must be a URL");
        Settings.parse(PROVIDERS + ": " + name + ": issuer", issuer, Settings::secureUrl);
        String clientId =
                field(entry.clientId(), "[!-~]{1,256}", name + ": clientId must have 1 to 256 ASCII characters");

        Set<String> scopes = new LinkedHashSet<>(List.of("openid"));
        if (entry.scopes() == null) {
            scopes.addAll(List.of("email", "profile"));
        } else {
            entry.scopes()
                    .forEach(scope -> scopes.add(field(
                            scope,
                            "[!-~&&[^\"\\\\]]{1,256}",
                            name + ": a scope must be one word of up to 256 characters")));
        }
        Settings.within(PROVIDERS + ": " + name + ": the number of scopes", scopes.size(), 1, MAX_SCOPES);

        String variable =
                "TENURE_SIGN_IN_OIDC_SECRET_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
        String secret = environment.getOrDefault(variable, "").strip();
        if (secret.isEmpty() || secret.length() > MAX_SECRET_LENGTH) {
            throw new CommandException(
                    variable,
                    "must hold the client secret of " + name + ", in up to " + MAX_SECRET_LENGTH + " characters");
        }
        return new OidcProvider(name, displayName, issuer, clientId, secret, List.copyOf(scopes));
    }

    private static String field(@Nullable String value, String form, String rule) {
        if (value == null || !value.matches(form)) {
            throw new CommandException(PROVIDERS, rule);
        }
        return value;
    }
}
