package dev.tenure.gateway.auth;

import static java.util.Objects.requireNonNull;

import dev.tenure.http.ApiException;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.KeyHolder;
import dev.tenure.registry.lookup.TenantState;
import dev.tenure.registry.session.Session;
import dev.tenure.token.AccessRules;
import dev.tenure.token.OwnToken;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Finds the membership behind one of Tenure's own tokens, or behind a key that a member holds. It makes the admin API's
 * checks, on cached rows, and fails with an {@link ApiException}.
 */
public final class MemberResolver {
    private static final CompletableFuture<Optional<Session>> NO_SESSION =
            CompletableFuture.completedFuture(Optional.empty());

    private final CachedRows tenants;
    private final MemberRows rows;
    private final Clock clock;

    public MemberResolver(CachedRows tenants, MemberRows rows, Clock clock) {
        this.tenants = tenants;
        this.rows = rows;
        this.clock = clock;
    }

    CompletableFuture<Caller> ofToken(OwnToken token, @Nullable String actAs) {
        UUID sessionId = token.sessionId();
        String home = token.member().tenantId();
        // Rows that are not cached load side by side.
        CompletableFuture<Optional<CachedMember>> member = rows.members.get(token.member());
        CompletableFuture<List<TenantState>> chain = tenants.tenantAndAncestors(home);
        return (sessionId == null ? NO_SESSION : rows.sessions.get(sessionId)).thenCompose(found -> {
            Session session = sessionId == null ? null : AccessRules.requireSession(token, found);
            CompletableFuture<Caller> atHome = member.thenCombine(
                    chain,
                    (known, tenantChain) ->
                            atHome(known.orElseThrow(MemberResolver::notAMember), session, tenantChain));
            return actAs == null || actAs.equals(home)
                    ? atHome
                    : atHome.thenCompose(caller -> actingAs(caller, session, actAs));
        });
    }

    /** A key of the operator's, or one that was made with an outside token, has no holder and needs no membership. */
    CompletableFuture<Caller> ofKey(ApiKey key, List<TenantState> tenantChain) {
        KeyHolder holder = key.holder();
        if (holder == null) {
            return CompletableFuture.completedFuture(
                    new Caller(new Credential.Key(key, null), key.tenantId(), tenantChain));
        }
        return rows.members.get(holder.member()).thenApply(found -> {
            CachedMember maker = found.filter(member -> reaches(member, tenantChain))
                    .orElseThrow(
                            () -> ApiException.forbidden("The holder of this key has no access to its tenant now"));
            return new Caller(new Credential.Key(key, maker), key.tenantId(), tenantChain);
        });
    }

    /** The caller of an open run, with today's tenants and membership. A run outlasts its token, as it does its key. */
    CompletableFuture<Caller> current(Caller caller) {
        Credential credential = caller.credential();
        CachedMember earlier = credential.member();
        return tenants.tenantAndAncestors(caller.tenantId()).thenCompose(chain -> {
            if (credential instanceof Credential.Key owned) {
                return ofKey(owned.key(), chain);
            } else if (earlier == null) {
                return CompletableFuture.completedFuture(new Caller(credential, caller.tenantId(), chain));
            }
            return rows.members
                    .get(earlier.id())
                    .thenApply(found -> new Caller(
                            new Credential.Member(found.filter(member -> reaches(member, chain))
                                    .orElseThrow(MemberResolver::notAMember)),
                            caller.tenantId(),
                            chain));
        });
    }

    /** A tenant that has lost its row passes here, so that the caller is told to try again. */
    private static boolean reaches(CachedMember member, List<TenantState> tenantChain) {
        return tenantChain.isEmpty()
                || tenantChain.get(0).id().equals(member.id().tenantId())
                || member.mayActAs(tenantChain);
    }

    private static ApiException notAMember() {
        return ApiException.forbidden("The caller is not a member of this tenant");
    }

    private Caller atHome(CachedMember member, @Nullable Session session, List<TenantState> tenantChain) {
        CallerResolver.requireHome(tenantChain);
        if (session != null) {
            AccessRules.requirePolicy(member.policy(), session, clock.instant());
        }
        return new Caller(new Credential.Member(member), member.id().tenantId(), tenantChain);
    }

    private CompletableFuture<Caller> actingAs(Caller atHome, @Nullable Session session, String tenantId) {
        CachedMember member = requireNonNull(atHome.requireActive().credential().member());
        return tenants.tenantAndAncestors(CachedRows.isId(tenantId) ? tenantId : "")
                .thenCompose(chain -> {
                    if (!member.mayActAs(chain)) {
                        throw ApiException.forbidden(
                                "X-Act-As-Tenant names no descendant of the caller's tenant, or the caller is limited to projects");
                    }
                    Caller caller = new Caller(atHome.credential(), tenantId, chain).requireActive();
                    return session == null
                            ? CompletableFuture.completedFuture(caller)
                            : rows.policies.get(tenantId).thenApply(policy -> {
                                AccessRules.requirePolicy(policy.orElseThrow(), session, clock.instant());
                                return caller;
                            });
                });
    }
}
