package dev.tenure.admin.access;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tenure.http.ApiException;
import dev.tenure.registry.Actor;
import dev.tenure.registry.access.AccessQueries;
import dev.tenure.registry.access.MemberAccess;
import dev.tenure.registry.access.SignInPolicy;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.ApiKeyRepository;
import dev.tenure.registry.key.ApiKeySecret;
import dev.tenure.registry.key.KeyHolder;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.session.SigningKeyRepository;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.TenantTreeRepository;
import dev.tenure.settings.ApiSettings;
import dev.tenure.token.AccessRules;
import dev.tenure.token.OwnToken;
import dev.tenure.token.Permission;
import dev.tenure.token.Roles;
import dev.tenure.token.TokenVerifier;
import dev.tenure.token.VerifiedToken;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Identifies callers. It reads the tenant's status for each request, so a block applies to the very next request. */
public final class Authenticator {
    /** Where a request came from, for the audit log. */
    public record Source(
            String address, String requestId, @Nullable String userAgent) {

        public Actor actor(String who) {
            return new Actor(who, null, address, requestId, userAgent);
        }
    }

    // These two values can never be the id of a tenant.
    private static final String ADMINISTRATORS = "tenure:admin";
    private static final String NO_TREE = "";

    /**
     * Caches each caller's root tenant. A moved tenant uses its old tree's workers for a minute; no permission depends
     * on it.
     */
    private final Cache<String, String> roots = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofMinutes(1))
            .build();

    private final TokenVerifier tokens;
    private final ApiKeyRepository keys;
    private final TenantTreeRepository tree;

    private final AccessQueries access;
    private final Clock clock;

    public Authenticator(ApiSettings settings, Database database, Clock clock) {
        this.tokens = new TokenVerifier(settings, new SigningKeyRepository(database), clock);
        this.keys = new ApiKeyRepository(database);
        this.tree = new TenantTreeRepository(database);
        this.access = new AccessQueries(database);

        this.clock = clock;
    }

    public Credential identify(@Nullable String secret, boolean acceptsKeys) {
        if (secret == null) {
            throw TokenVerifier.unauthorized("Send a token as Authorization: Bearer");
        }
        ApiKeySecret key = acceptsKeys ? ApiKeySecret.parse(secret).orElse(null) : null;
        if (key == null) {
            VerifiedToken token = tokens.verify(secret);
            return token.own() != null
                    ? new Credential.Own(token.own())
                    : new Credential.Token(token.name(), token.tenantId(), token.organizationId(), token.permissions());
        }
        return keys.findAcrossTenants(key.id())
                .filter(apiKey -> apiKey.accepts(key, clock.instant()))
                .map(Credential.Key::new)
                .orElseThrow(Authenticator::keyNotLive);
    }

    public static ApiException keyNotLive() {
        return TokenVerifier.unauthorized("The key is unknown, expired or revoked");
    }

    /** Names the share of workers that the caller uses: its root tenant's, or the administrators'. */
    public String treeOf(Credential credential) {
        if (credential instanceof Credential.Key key) {
            return root(key, () -> tree.ancestry(key.apiKey().tenantId()));
        } else if (credential instanceof Credential.Own own) {
            String tenantId = own.token().member().tenantId();
            return roots.get(
                    tenantId,
                    id -> tree.ancestry(id).map(found -> found.root().id()).orElse(NO_TREE));
        }
        var token = (Credential.Token) credential;
        return token.permissions().contains(Permission.ADMIN) ? ADMINISTRATORS : root(token, () -> homeOf(token));
    }

    private String root(Credential credential, Supplier<Optional<StoredAncestry>> home) {
        return roots.get(
                credential.identity(),
                identity -> home.get().map(found -> found.root().id()).orElse(NO_TREE));
    }

    public Caller admit(Credential credential, @Nullable String actAs, Source source) {
        Caller caller;
        if (credential instanceof Credential.Key key) {
            caller = callerOfKey(key.apiKey(), source);
        } else if (credential instanceof Credential.Own own) {
            caller = callerOfMember(own.token(), source);
        } else {
            caller = callerOfToken((Credential.Token) credential, source);
        }
        return actAs == null || caller.belongsTo(actAs) ? caller : actingAs(caller, actAs);
    }

    /**
     * For the routes of a user's own account. They need a session and no membership, so that a user whose tenant is
     * blocked, or has removed them, can switch to another.
     */
    public Caller admitUser(Credential credential, boolean allowsEnrolling, Source source) {
        if (!(credential instanceof Credential.Own own) || own.token().sessionId() == null) {
            throw TokenVerifier.unauthorized("This route takes only the token of a user who has signed in to Tenure");
        }
        OwnToken token = own.token();
        Session session = requireNonNull(sessionOf(token));
        SignInPolicy policy = access.policy(token.member().tenantId());
        if (allowsEnrolling) {
            AccessRules.requireWithinLifetime(policy, session, clock.instant());
        } else {
            AccessRules.requirePolicy(policy, session, clock.instant());
        }
        return new Caller(null, Set.of(), source.actor(token.holder()), null, null, session);
    }

    private Caller callerOfMember(OwnToken token, Source source) {
        Session session = sessionOf(token);
        MemberAccess member = AccessRules.requireMember(access.member(token.member()));
        Optional<StoredAncestry> home = tree.ancestry(token.member().tenantId());
        requireOpen(home);
        if (session != null) {
            AccessRules.requirePolicy(member.policy(), session, clock.instant());
        }
        return new Caller(
                home.orElseThrow(),
                Roles.permissionsOf(member),
                actor(home, token.holder(), source),
                null,
                member,
                session);
    }

    /** Null for a service account. */
    private @Nullable Session sessionOf(OwnToken token) {
        UUID id = token.sessionId();
        return id == null ? null : AccessRules.requireSession(token, access.session(id));
    }

    /** An administrator acts for the platform, so the status of its own tenant does not matter. */
    private Caller callerOfToken(Credential.Token token, Source source) {
        Optional<StoredAncestry> home = homeOf(token);
        if (!token.permissions().contains(Permission.ADMIN)) {
            requireOpen(home);
        }
        return new Caller(home.orElse(null), token.permissions(), actor(home, token.subject(), source), null);
    }

    private Caller callerOfKey(ApiKey key, Source source) {
        Optional<StoredAncestry> home = tree.ancestry(key.tenantId());
        requireOpen(home);
        if (!key.scopes().contains(KeyScope.MANAGE)) {
            throw ApiException.forbidden("The key lacks the scope manage");
        }
        KeyHolder holder = key.holder();
        MemberAccess member = holder == null ? null : requireHolder(holder, home.orElseThrow());
        return new Caller(
                home.orElseThrow(),
                Set.of(Permission.KEYS_MANAGE),
                actor(home, "key:" + key.id(), source),
                key,
                member,
                null);
    }

    /** A key manages keys only while its holder could do so with a token. */
    private MemberAccess requireHolder(KeyHolder holder, StoredAncestry keyTenant) {
        return access.member(holder.member())
                .filter(member -> managesKeysOf(member, keyTenant))
                .orElseThrow(() ->
                        ApiException.forbidden("The key's user or service account can no longer manage these keys"));
    }

    private static boolean managesKeysOf(MemberAccess member, StoredAncestry tenant) {
        Set<Permission> permissions = Roles.permissionsOf(member);
        String home = member.id().tenantId();
        boolean reaches = member.projects() != null
                ? tenant.id().equals(home)
                : permissions.contains(Permission.ADMIN) || tenant.ids().contains(home);
        return reaches && permissions.contains(Permission.KEYS_MANAGE);
    }

    private Caller actingAs(Caller caller, String tenantId) {
        StoredAncestry other = tree.ancestry(tenantId)
                .filter(found -> caller.key() == null && caller.reaches(found))
                .orElseThrow(
                        () -> ApiException.forbidden("X-Act-As-Tenant names no descendant of the caller's tenant"));
        if (other.tenant().isDeleted()) {
            throw ApiException.notFound("tenant to act as: it is deleted");
        }
        requireOpen(Optional.of(other));
        Session session = caller.session();
        if (session != null) {
            AccessRules.requirePolicy(access.policy(tenantId), session, clock.instant());
        }
        Set<Permission> permissions = caller.permissions().stream()
                .filter(permission -> permission != Permission.ADMIN)
                .collect(Collectors.toUnmodifiableSet());
        Actor own = caller.actor();
        return new Caller(
                other,
                permissions,
                new Actor(own.who(), tenantId, own.address(), own.correlationId(), own.userAgent()),
                null,
                caller.member(),
                session);
    }

    private Optional<StoredAncestry> homeOf(Credential.Token token) {
        String organization = token.organizationId();
        if (token.tenantId() != null || organization == null) {
            return Optional.ofNullable(token.tenantId()).flatMap(tree::ancestry);
        }
        return TenantScope.uuid(organization).map(tree::ancestry).orElseGet(() -> tree.ancestry(organization));
    }

    private static void requireOpen(Optional<StoredAncestry> home) {
        if (home.filter(found -> !found.tenant().isDeleted()).isEmpty()) {
            throw ApiException.forbidden("The caller's tenant is not named, not known, or deleted");
        }
        if (!home.orElseThrow().isOpen()) {
            throw new ApiException(402, "TENANT_SUSPENDED", "The tenant, or one above it, is blocked or suspended");
        }
    }

    private static Actor actor(Optional<StoredAncestry> home, String subject, Source source) {
        return source.actor(home.map(found -> found.id() + "/" + subject).orElse(subject));
    }
}
