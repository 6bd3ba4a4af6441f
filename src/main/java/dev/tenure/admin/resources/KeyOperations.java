package dev.tenure.admin.resources;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.admin.access.Authenticator;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.resources.KeyResource.KeyLimits;
import dev.tenure.admin.resources.KeyResource.NewKey;
import dev.tenure.http.ApiException;
import dev.tenure.registry.access.MemberAccess;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.ApiKeyRepository;
import dev.tenure.registry.key.ApiKeyRepository.Creation;
import dev.tenure.registry.key.HeldKeyRepository;
import dev.tenure.registry.key.KeyHolder;
import dev.tenure.registry.key.KeyOwner;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.registry.key.Revocation;
import dev.tenure.registry.usage.SpendReports;
import dev.tenure.token.Permission;
import dev.tenure.token.Roles;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the routes of agents' keys and of tenants' keys share. The route checks that the caller reaches the owner. */
final class KeyOperations {
    private final ApiKeyRepository keys;
    private final HeldKeyRepository held;
    private final SpendReports spend;
    private final Clock clock;

    KeyOperations(Database database, Clock clock) {
        this.keys = new ApiKeyRepository(database);
        this.held = new HeldKeyRepository(database);
        this.spend = new SpendReports(database);
        this.clock = clock;
    }

    Page<KeyView> list(Caller caller, KeyOwner owner, Paging paging) {
        Page<ApiKey> page = keys.page(owner, owner.isTenant() ? caller.projects() : null, paging.request());
        return page.map(viewer(caller, page.data()));
    }

    Page<KeyView> listHeld(Caller caller, MemberId holder, Paging paging) {
        Page<ApiKey> page = held.page(holder, subtreeOf(caller), paging.request());
        return page.map(viewer(caller, page.data()));
    }

    KeyRequest requestOf(NewKey key) {
        Instant expiry = Formats.time(key.expiresAt(), "expiresAt");
        if (expiry != null && !expiry.isAfter(clock.instant())) {
            throw ApiException.invalid("expiresAt", "it is not in the future");
        }
        Set<KeyScope> scopes = requireNonNullElse(key.scopes(), List.of("invoke")).stream()
                .flatMap(name -> KeyScope.named(name).stream())
                .collect(Collectors.toSet());
        KeyLimits limits = requireNonNullElse(key.limits(), new KeyLimits(null, null, null));
        try {
            return new KeyRequest(
                    scopes,
                    key.subject(),
                    expiry,
                    limits.requestsPerMinute(),
                    limits.tokensPerMinute(),
                    limits.maxSpendPerMonth(),
                    key.project());
        } catch (IllegalArgumentException e) {
            throw ApiException.invalid("body", String.valueOf(e.getMessage()));
        }
    }

    KeyView create(Caller caller, KeyOwner owner, KeyRequest request) {
        ApiKey maker = caller.key();
        requireScopes(caller, request.scopes());
        KeyHolder holder = holderOf(caller);
        Creation creation;
        if (maker != null) {
            creation = keys.create(owner, within(request, maker), maker.id(), caller.actor());
        } else if (holder != null) {
            creation = keys.createFor(holder, owner, request, caller.actor());
        } else {
            creation = keys.create(owner, request, caller.actor());
        }
        if (creation instanceof Creation.Created created) {
            return KeyView.of(
                    created.stored(),
                    created.key().text(),
                    BigDecimal.ZERO,
                    holderNames(caller, List.of(created.stored())));
        }
        throw refusal(creation, owner);
    }

    void revoke(Caller caller, KeyOwner owner, String accessId, Revocation revocation) {
        ApiKey key = keys.find(owner, accessId)
                .filter(found -> !owner.isTenant() || ProjectAccess.allows(caller, found.projectId()))
                .orElseThrow(() -> ApiException.notFound("key"));
        ApiKey revoker = caller.key();
        if (revoker != null && key.scopes().contains(KeyScope.MANAGE) && !keys.isOrDescendsFrom(key, revoker)) {
            throw ApiException.forbidden(
                    "A key can revoke a key with the scope manage only if that is itself or descends from it");
        }
        keys.revoke(owner, key.id(), revocation, caller.actor());
    }

    /** Takes a key of the tenant or of one of its agents. */
    KeyView takeOver(Caller caller, String tenantId, String accessId) {
        KeyHolder holder = holderOf(caller);
        if (holder == null) {
            throw ApiException.forbidden("Only a user or a service account of Tenure's sign-in can take a key over");
        }
        ApiKey key = find(tenantId, accessId);
        requireScopes(caller, key.scopes());
        return switch (held.takeOver(key, holder, caller.actor())) {
            case HOLDER_IS_GONE -> throw notAMember();
            case KEY_IS_REVOKED -> throw ApiException.conflict("The key is revoked");
            case DONE -> {
                ApiKey taken = find(tenantId, accessId);
                yield viewer(caller, List.of(taken)).apply(taken);
            }
        };
    }

    private ApiKey find(String tenantId, String accessId) {
        return keys.findAcrossTenants(accessId)
                .filter(key -> key.tenantId().equals(tenantId))
                .orElseThrow(() -> ApiException.notFound("key"));
    }

    /** Reads the spend and the holders of these keys at once. */
    private Function<ApiKey, KeyView> viewer(Caller caller, List<ApiKey> shown) {
        YearMonth month = YearMonth.now(clock.withZone(ZoneOffset.UTC));
        Map<String, BigDecimal> spent = new HashMap<>();
        shown.stream()
                .collect(Collectors.groupingBy(ApiKey::tenantId, Collectors.mapping(ApiKey::id, Collectors.toList())))
                .forEach((tenantId, ids) -> spent.putAll(spend.ofKeys(tenantId, ids, month)));
        Map<MemberId, String> names = holderNames(caller, shown);
        return key -> KeyView.of(key, null, spent.getOrDefault(key.id(), BigDecimal.ZERO), names);
    }

    private Map<MemberId, String> holderNames(Caller caller, List<ApiKey> shown) {
        return caller.permissions().contains(Permission.USERS_READ)
                ? held.holderNames(shown, subtreeOf(caller))
                : Map.of();
    }

    /** Null for the administrator, who sees all tenants. */
    private static @Nullable String subtreeOf(Caller caller) {
        return caller.isAdmin() ? null : caller.tenant().id();
    }

    /** Only members are checked. For the token of an outside issuer, {@code keys.manage} allows every scope. */
    private static void requireScopes(Caller caller, Set<KeyScope> scopes) {
        MemberAccess member = caller.member();
        if (member == null) {
            return;
        }
        Set<Permission> permissions = Roles.permissionsOf(member);
        for (KeyScope scope : new TreeSet<>(scopes)) {
            Permission needed = switch (scope) {
                case INVOKE, MCP, SESSIONS -> Permission.AGENTS_INVOKE;
                case INFERENCE -> Permission.MODELS_INVOKE;
                case MANAGE -> Permission.KEYS_MANAGE;
            };
            if (!permissions.contains(needed)) {
                throw ApiException.forbidden("A key with the scope " + scope.text()
                        + " needs a holder with the permission " + needed.scope());
            }
        }
    }

    private static ApiException notAMember() {
        return ApiException.forbidden("The caller is not a member of this tenant");
    }

    private static @Nullable KeyHolder holderOf(Caller caller) {
        MemberAccess member = caller.member();
        return member == null
                ? null
                : new KeyHolder(
                        member.id(), caller.session() == null ? KeyHolder.Kind.SERVICE_ACCOUNT : KeyHolder.Kind.USER);
    }

    private static ApiException refusal(Creation creation, KeyOwner owner) {
        if (creation instanceof Creation.HolderGone) {
            return notAMember();
        }
        if (creation instanceof Creation.Invalid invalid) {
            return ApiException.invalid(invalid.field(), invalid.reason());
        }
        if (creation instanceof Creation.MakerNotLive) {
            return Authenticator.keyNotLive();
        }
        if (creation instanceof Creation.TooManyMakers) {
            return new ApiException(
                    409,
                    "LIMIT_REACHED",
                    "A key can have at most " + ApiKeyRepository.MAX_MAKERS
                            + " makers with different limits; make it with a token, or with a key higher up");
        }
        return creation instanceof Creation.TooManyKeys
                ? new ApiException(
                        409,
                        "LIMIT_REACHED",
                        "The " + owner.kind() + " has " + ApiKeyRepository.MAX_LIVE_KEYS
                                + " live keys; revoke one first")
                : ApiException.notFound(owner.kind());
    }

    /** A new key inherits its maker's expiry and limits, unless the request sets stricter ones. */
    private static KeyRequest within(KeyRequest request, ApiKey maker) {
        if (!maker.scopes().containsAll(request.scopes())) {
            throw ApiException.forbidden("A key can give only scopes that it has");
        }
        return new KeyRequest(
                request.scopes(),
                request.subject(),
                atMost("expiresAt", request.expiresAt(), maker.expiresAt()),
                atMost("limits.requestsPerMinute", request.requestsPerMinute(), maker.requestsPerMinute()),
                atMost("limits.tokensPerMinute", request.tokensPerMinute(), maker.tokensPerMinute()),
                atMost("limits.maxSpendPerMonth", request.maxSpendPerMonth(), maker.maxSpendPerMonth()),
                request.projectId());
    }

    private static <T extends Comparable<T>> @Nullable T atMost(String field, @Nullable T requested, @Nullable T max) {
        if (requested != null && max != null && requested.compareTo(max) > 0) {
            throw ApiException.forbidden(field + " can be at most the calling key's own, " + max);
        }
        return requested != null ? requested : max;
    }
}
