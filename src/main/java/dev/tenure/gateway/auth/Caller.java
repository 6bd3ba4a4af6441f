package dev.tenure.gateway.auth;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.http.ApiException;
import dev.tenure.limits.RateLimit;
import dev.tenure.plan.AgentRates;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.access.MemberLimits;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.registry.lookup.TenantState;
import dev.tenure.registry.usage.MemberAccount;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Someone whose key or token is valid, with the tenant that it acts for.
 *
 * @param tenantChain that tenant, then its ancestors; empty if a key's tenant has lost its row
 */
public record Caller(Credential credential, String tenantId, List<TenantState> tenantChain) {

    private static final Set<String> OWN_LEVELS = Set.of("key", "token", "user", "group", "agent");

    /** A spend limit of the caller's key, or of a key that created it. */
    public record KeyBudget(String keyId, @Nullable BigDecimal maxSpendPerMonth) {}

    /** What usage rows and logs name the caller by. */
    public String accessId() {
        return credential.accessId();
    }

    public boolean has(KeyScope scope) {
        return credential.has(scope);
    }

    /** Throws an {@link ApiException} unless the caller has the scope, or the permission that stands for it. */
    public void require(KeyScope scope) {
        if (has(scope)) {
            return;
        }
        String permission = Credential.permissionFor(scope).scope();
        if (credential instanceof Credential.Key owned) {
            throw ApiException.forbidden(
                    owned.key().scopes().contains(scope)
                            ? "The holder of this key does not have the permission " + permission
                            : "This key does not have the scope " + scope.text());
        }
        throw ApiException.forbidden("This token does not have the permission " + permission);
    }

    /** The user behind the credential and their groups, with their limits. Empty if there is no such user. */
    public List<MemberLimits.Payer> memberPayers() {
        CachedMember member = credential.member();
        return member == null ? List.of() : member.limits().payers();
    }

    /** The accounts of {@link #memberPayers}. */
    public List<MemberAccount> memberAccounts() {
        CachedMember member = credential.member();
        return member == null ? List.of() : member.accounts();
    }

    /** The user's choice, or else the primary group's. Null leaves it to the tenant. */
    public @Nullable Boolean autoOptimize() {
        CachedMember member = credential.member();
        return member == null ? null : member.limits().autoOptimize();
    }

    /** The agent whose key this is, or null for a credential of the whole tenant. */
    public @Nullable String ownAgentId() {
        return credential instanceof Credential.Key owned ? owned.key().agentId() : null;
    }

    boolean reaches(String agentId, String projectId) {
        CachedMember member = credential.member();
        if (member != null && !member.reachesProject(projectId)) {
            return false;
        }
        return !(credential instanceof Credential.Key owned)
                || ((owned.key().agentId() == null || agentId.equals(owned.key().agentId()))
                        && (owned.key().projectId() == null
                                || projectId.equals(owned.key().projectId())));
    }

    /** The lowest limit that the tenant or an ancestor sets on the size of a body. */
    public int maxBodyBytes() {
        long max = Integer.MAX_VALUE;
        for (TenantState tenant : tenantChain) {
            max = Math.min(max, requireNonNullElse(tenant.limits().maxBodyBytes(), max));
        }
        return (int) max;
    }

    /** Throws an {@link ApiException} unless the tenant and its ancestors are active. */
    Caller requireActive() {
        if (tenantChain.isEmpty()) {
            throw ApiException.unavailable("The tenant is not ready; try again shortly");
        }
        if (tenantChain.get(0).status() == RowStatus.DELETED) {
            throw new ApiException(404, "NOT_FOUND", "This tenant has been deleted");
        }
        for (TenantState tenant : tenantChain) {
            if (tenant.status() != RowStatus.ACTIVE) {
                throw new ApiException(402, "TENANT_SUSPENDED", "The tenant is suspended");
            }
        }
        return this;
    }

    /** A root tenant and its descendants count as one wherever tenants share a resource. */
    public String rootTenantId() {
        List<String> ancestors =
                tenantChain.isEmpty() ? List.of() : tenantChain.get(0).ancestors();
        return ancestors.isEmpty() ? tenantId : ancestors.get(ancestors.size() - 1);
    }

    public List<String> tenantIds() {
        List<String> ids = new ArrayList<>(tenantChain.size());
        tenantChain.forEach(tenant -> ids.add(tenant.id()));
        return ids;
    }

    /** The rate limits of the credential, the keys that created it, its user and groups, any agent, and the tenants. */
    public List<RateLimit> rateLimits(@Nullable CachedAgent agent) {
        List<RateLimit> limits = new ArrayList<>(tenantChain.size() + 4);
        AgentRates planned = ownAgentId() == null ? tenantChain.get(0).keyRates() : null;
        if (credential instanceof Credential.Key owned) {
            addKeyLimits(limits, owned.key(), planned);
        } else if (agent == null && planned != null) {
            // With no agent's limit over it, a token's subject has the rates of a tenant's key.
            RateLimit.addIfSet(limits, "token:", accessId(), planned.requestsPerMinute(), planned.tokensPerMinute());
        }
        CachedMember member = credential.member();
        if (member != null) {
            limits.addAll(member.rateLimits());
        }
        if (agent != null) {
            limits.add(agent.rateLimit());
        }
        for (TenantState tenant : tenantChain) {
            RateLimit.addIfSet(
                    limits,
                    "tenant:",
                    tenant.id(),
                    tenant.limits().requestsPerMinute(),
                    tenant.limits().tokensPerMinute());
        }
        return limits;
    }

    /** The key, and the keys that created it. */
    public List<KeyBudget> keyBudgets() {
        if (!(credential instanceof Credential.Key owned)) {
            return List.of();
        }
        ApiKey key = owned.key();
        List<KeyBudget> budgets = new ArrayList<>(1 + key.makers().size());
        budgets.add(new KeyBudget(key.id(), key.maxSpendPerMonth()));
        key.makers().forEach(maker -> budgets.add(new KeyBudget(maker.id(), maker.maxSpendPerMonth())));
        return budgets;
    }

    /** The level of a limit, for an error message. It never reveals the id of an ancestor. */
    public String levelOf(String limitId) {
        String kind = limitId.substring(0, limitId.indexOf(':'));
        if (OWN_LEVELS.contains(kind)) {
            return kind;
        }
        return limitId.equals(kind + ":" + tenantId) ? "tenant" : "ancestor";
    }

    private static void addKeyLimits(List<RateLimit> limits, ApiKey key, @Nullable AgentRates planned) {
        Long requests = key.requestsPerMinute();
        Long tokens = key.tokensPerMinute();
        if (planned != null) {
            requests = requireNonNullElse(requests, planned.requestsPerMinute());
            tokens = requireNonNullElse(tokens, planned.tokensPerMinute());
        }
        RateLimit.addIfSet(limits, "key:", key.id(), requests, tokens);
        for (ApiKey.Maker maker : key.makers()) {
            RateLimit.addIfSet(limits, "key:", maker.id(), maker.requestsPerMinute(), maker.tokensPerMinute());
        }
    }
}
