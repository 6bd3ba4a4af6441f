package dev.tenure.gateway.auth;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.limits.RateLimit;
import dev.tenure.plan.AgentRates;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.registry.lookup.TenantState;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Someone whose API key is valid, with the tenant that the key belongs to.
 *
 * @param tenantChain that tenant, then its ancestors
 */
public record Caller(ApiKey key, List<TenantState> tenantChain) {

    /** A spend limit of the caller's key, or of a key that created it. */
    public record KeyBudget(String keyId, @Nullable BigDecimal maxSpendPerMonth) {}

    public String tenantId() {
        return key.tenantId();
    }

    /** What usage rows and logs name the caller by. */
    public String accessId() {
        return key.id();
    }

    public boolean has(KeyScope scope) {
        return key.scopes().contains(scope);
    }

    /** A root tenant and its descendants count as one wherever tenants share a resource. */
    public String rootTenantId() {
        TenantState tenant = tenantChain.get(0);
        List<String> ancestors = tenant.ancestors();
        return ancestors.isEmpty() ? tenant.id() : ancestors.get(ancestors.size() - 1);
    }

    public List<String> tenantIds() {
        List<String> ids = new ArrayList<>(tenantChain.size());
        tenantChain.forEach(tenant -> ids.add(tenant.id()));
        return ids;
    }

    /** The rate limits of the key, the keys that created it, the agent if there is one, and the tenants. */
    public List<RateLimit> rateLimits(@Nullable CachedAgent agent) {
        List<RateLimit> limits = new ArrayList<>(tenantChain.size() + 2);
        AgentRates planned = key.agentId() == null ? tenantChain.get(0).keyRates() : null;
        if (planned == null) {
            add(limits, "key:", key.id(), key.requestsPerMinute(), key.tokensPerMinute());
        } else {
            add(
                    limits,
                    "key:",
                    key.id(),
                    requireNonNullElse(key.requestsPerMinute(), planned.requestsPerMinute()),
                    requireNonNullElse(key.tokensPerMinute(), planned.tokensPerMinute()));
        }
        for (ApiKey.Maker maker : key.makers()) {
            add(limits, "key:", maker.id(), maker.requestsPerMinute(), maker.tokensPerMinute());
        }
        if (agent != null) {
            limits.add(agent.rateLimit());
        }
        for (TenantState tenant : tenantChain) {
            add(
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
        List<KeyBudget> budgets = new ArrayList<>(1 + key.makers().size());
        budgets.add(new KeyBudget(key.id(), key.maxSpendPerMonth()));
        key.makers().forEach(maker -> budgets.add(new KeyBudget(maker.id(), maker.maxSpendPerMonth())));
        return budgets;
    }

    /** The level of a limit, for an error message. It never reveals the id of an ancestor. */
    public String levelOf(String limitId) {
        String kind = limitId.substring(0, limitId.indexOf(':'));
        if (kind.equals("key") || kind.equals("agent")) {
            return kind;
        }
        return limitId.equals(kind + ":" + tenantId()) ? "tenant" : "ancestor";
    }

    private static void add(
            List<RateLimit> limits, String kind, String id, @Nullable Long requests, @Nullable Long tokens) {
        if (requests != null || tokens != null) {
            limits.add(new RateLimit(
                    kind + id,
                    requireNonNullElse(requests, RateLimit.UNLIMITED),
                    requireNonNullElse(tokens, RateLimit.UNLIMITED)));
        }
    }
}
