package dev.tenure.gateway.models;

import dev.tenure.crd.Price;
import dev.tenure.gateway.auth.Caller;
import dev.tenure.gateway.metering.SpendTracker;
import dev.tenure.registry.access.MemberLimits;
import dev.tenure.registry.lookup.TenantState;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.usage.ModelCallRecord;
import dev.tenure.registry.usage.ModelTokens;
import dev.tenure.registry.usage.SpendAccount;
import dev.tenure.routing.Offer;
import java.math.BigDecimal;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who pays for a call to one provider, and how much. */
final class Billing {
    /** While other trees of tenants want a provider, one tree may use this part of each of its limits. */
    static final double SHARE = 0.75;

    private record Account(SpendAccount id, @Nullable BigDecimal limit, boolean atProviderPrice) {}

    private final Offer offer;
    private final boolean charged;
    private final List<Account> accounts = new ArrayList<>(4);

    /** An own provider's cost counts only for the tenants below its owner, who pays that provider directly. */
    Billing(Caller caller, Offer offer, YearMonth month, boolean contended) {
        this.offer = offer;
        this.charged = !caller.tenantId().equals(offer.provider().owner());
        if (charged && !offer.price().free()) {
            addPayers(caller, month);
        }
        if (!offer.model().price().free()) {
            ModelProviderId provider = ModelProviderId.of(offer.provider());
            BigDecimal limit = offer.provider().spec().limits().maxSpendPerMonth();
            accounts.add(new Account(SpendAccount.ofProvider(provider, month), limit, true));
            if (offer.provider().owner() == null) {
                BigDecimal share = limit != null && contended ? limit.multiply(BigDecimal.valueOf(SHARE)) : null;
                accounts.add(new Account(SpendAccount.ofShare(caller.rootTenantId(), provider, month), share, true));
            }
        }
    }

    /** What to reserve of each limit for a call that uses at most these tokens. */
    List<SpendTracker.Claim> claims(long input, long output) {
        List<SpendTracker.Claim> claims = new ArrayList<>(accounts.size());
        for (Account account : accounts) {
            if (account.limit() != null) {
                Price price = account.atProviderPrice() ? offer.model().price() : offer.price();
                boolean cacheCostsMore =
                        price.cachedInput() != null && price.cachedInput().compareTo(price.input()) > 0;
                claims.add(new SpendTracker.Claim(
                        account.id(), account.limit(), price.cost(input, cacheCostsMore ? input : 0, output)));
            }
        }
        return claims;
    }

    ModelCallRecord.Cost cost(ModelTokens tokens, Offer defaultOffer) {
        BigDecimal atProvider = tokens.costAt(offer.model().price());
        if (!charged) {
            return new ModelCallRecord.Cost(BigDecimal.ZERO, BigDecimal.ZERO, atProvider);
        }
        BigDecimal cost = offer.price().equals(offer.model().price()) ? atProvider : tokens.costAt(offer.price());
        return new ModelCallRecord.Cost(
                cost, tokens.costAt(defaultOffer.price()).subtract(cost), atProvider);
    }

    List<ModelCallRecord.Spend> spend(ModelCallRecord.Cost cost) {
        List<ModelCallRecord.Spend> spend = new ArrayList<>(accounts.size());
        for (Account account : accounts) {
            spend.add(new ModelCallRecord.Spend(
                    account.id(), account.atProviderPrice() ? cost.atProvider() : cost.charged()));
        }
        return spend;
    }

    boolean isProviderAccount(SpendAccount id) {
        return accounts.stream()
                .anyMatch(account -> account.atProviderPrice() && account.id().equals(id));
    }

    private void addPayers(Caller caller, YearMonth month) {
        for (Caller.KeyBudget key : caller.keyBudgets()) {
            accounts.add(new Account(
                    SpendAccount.ofKey(caller.tenantId(), key.keyId(), month), key.maxSpendPerMonth(), false));
        }
        for (MemberLimits.Payer payer : caller.memberPayers()) {
            accounts.add(
                    new Account(payer.account().spendIn(month), payer.limits().maxSpendPerMonth(), false));
        }
        for (TenantState tenant : caller.tenantChain()) {
            if (tenant.id().equals(offer.provider().owner())) {
                break;
            }
            accounts.add(new Account(
                    SpendAccount.ofTenant(tenant.id(), month), tenant.limits().maxSpendPerMonth(), false));
        }
    }
}
