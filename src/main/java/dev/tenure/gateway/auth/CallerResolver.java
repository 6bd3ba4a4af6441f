package dev.tenure.gateway.auth;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.http.ApiException;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.ApiKeySecret;
import dev.tenure.registry.lookup.TenantState;
import dev.tenure.registry.session.SigningKeyRepository;
import dev.tenure.settings.TokenSettings;
import dev.tenure.token.Permission;
import dev.tenure.token.TokenVerifier;
import dev.tenure.token.VerifiedToken;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds out who a key or a token stands for. It fails with an {@link ApiException}. */
public final class CallerResolver implements AutoCloseable {
    private static final int MAX_SUBJECT_LENGTH = 256;
    private static final Pattern UUID_FORM = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private final CachedRows rows;
    private final MemberResolver members;
    private final @Nullable TokenCache tokens;
    private final Clock clock;

    public CallerResolver(
            CachedRows rows,
            MemberResolver members,
            TokenSettings settings,
            SigningKeyRepository signingKeys,
            Clock clock) {
        this.members = members;
        this.rows = rows;
        this.tokens = settings.acceptsTokens()
                ? new TokenCache(new TokenVerifier(settings, signingKeys, clock), clock)
                : null;
        this.clock = clock;
    }

    CompletableFuture<Caller> resolve(@Nullable String secret, @Nullable String actAs) {
        ApiKeySecret key = secret == null ? null : ApiKeySecret.parse(secret).orElse(null);
        if (key != null) {
            return ofKey(key, actAs);
        } else if (tokens != null && secret != null && secret.indexOf('.') > 0) {
            return tokens.verify(secret).thenCompose(token -> ofToken(token, actAs));
        }
        return CompletableFuture.failedFuture(invalidKey());
    }

    @Override
    public void close() {
        if (tokens != null) {
            tokens.close();
        }
    }

    private CompletableFuture<Caller> ofKey(ApiKeySecret secret, @Nullable String actAs) {
        return rows.keys.get(secret.id()).thenCompose(found -> {
            ApiKey key = found.filter(known -> known.accepts(secret, clock.instant()))
                    .orElseThrow(CallerResolver::invalidKey);
            if (actAs != null && !actAs.equals(key.tenantId())) {
                throw ApiException.forbidden("A key cannot act as another tenant; send a token");
            }
            return rows.tenantAndAncestors(key.tenantId()).thenCompose(chain -> members.ofKey(key, chain));
        });
    }

    private CompletableFuture<Caller> ofToken(VerifiedToken token, @Nullable String actAs) {
        if (token.own() != null) {
            return members.ofToken(token.own(), actAs);
        }
        String subject = token.subject();
        if (subject == null
                || subject.isEmpty()
                || subject.length() > MAX_SUBJECT_LENGTH
                || !SessionIds.isPrintable(subject)) {
            throw TokenVerifier.unauthorized(
                    "The token needs a subject of 1 to " + MAX_SUBJECT_LENGTH + " printable characters");
        }
        return homeOf(token).thenCompose(home -> {
            var credential = new Credential.Token(token.issuer(), home, subject, token.permissions());
            String other = home.equals(actAs) ? null : actAs;
            if (other != null && token.permissions().contains(Permission.ADMIN)) {
                return actingAs(credential, other, true);
            }
            return rows.tenantAndAncestors(home).thenCompose(chain -> {
                requireHome(chain);
                return other != null
                        ? actingAs(credential, other, false)
                        : CompletableFuture.completedFuture(new Caller(credential, home, chain));
            });
        });
    }

    private CompletableFuture<Caller> actingAs(Credential.Token token, String tenantId, boolean administrator) {
        return rows.tenantAndAncestors(CachedRows.isId(tenantId) ? tenantId : "")
                .thenApply(chain -> {
                    if (chain.isEmpty()
                            || !(administrator || chain.get(0).ancestors().contains(token.home()))) {
                        throw ApiException.forbidden("X-Act-As-Tenant names no descendant of the caller's tenant");
                    }
                    return new Caller(token, tenantId, chain).requireActive();
                });
    }

    static void requireHome(List<TenantState> tenantChain) {
        if (tenantChain.isEmpty() || tenantChain.get(0).status() == RowStatus.DELETED) {
            throw ApiException.forbidden("The token's tenant is not named, not known, or deleted");
        }
    }

    /** The tenant that the token names, or "". */
    private CompletableFuture<String> homeOf(VerifiedToken token) {
        String organization = token.organizationId();
        if (token.tenantId() == null
                && organization != null
                && UUID_FORM.matcher(organization).matches()) {
            return rows.organizations.get(UUID.fromString(organization)).thenApply(found -> found.orElse(""));
        }
        String named = requireNonNullElse(token.tenantId(), requireNonNullElse(organization, ""));
        return CompletableFuture.completedFuture(CachedRows.isId(named) ? named : "");
    }

    private static ApiException invalidKey() {
        return new ApiException(
                401, "INVALID_API_KEY", "Send a valid key as Authorization: Bearer <key>, or as X-API-Key");
    }
}
