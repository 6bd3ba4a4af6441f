package dev.tenure.gateway.models;

import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.gateway.auth.Caller;
import dev.tenure.gateway.metering.SpendTracker;
import dev.tenure.gateway.provider.HealthTracker;
import dev.tenure.http.ApiException;
import dev.tenure.limits.LimitRequest;
import dev.tenure.limits.LimitResult;
import dev.tenure.limits.Limiter;
import dev.tenure.limits.Permit;
import dev.tenure.limits.RateLimit;
import dev.tenure.registry.model.StoredProvider;
import dev.tenure.registry.usage.SpendAccount;
import dev.tenure.routing.Offer;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Admits one attempt at one provider: its Retry-After, the spend limits, and the provider's rate limits. */
public final class AttemptAdmission {
    private static final Permit NO_LIMITS = tokens -> {};

    /** What an admitted attempt holds until it ends. */
    record Ticket(Offer offer, Billing billing, SpendTracker.Reservation reservation, Permit providerPermit) {}

    private final HealthTracker health;
    private final SpendTracker spend;
    private final Limiter limiter;

    public AttemptAdmission(HealthTracker health, SpendTracker spend, Limiter limiter) {
        this.health = health;
        this.spend = spend;
        this.limiter = limiter;
    }

    /** Fails with an {@link ApiException}, and then holds nothing. */
    Future<Ticket> admit(
            Caller caller, Offer offer, StoredProvider provider, long maxInput, long maxOutput, Instant now) {
        String tree = caller.rootTenantId();
        ModelProviderSpec.Limits limits = offer.provider().spec().limits();
        boolean contended = !limits.equals(ModelProviderSpec.Limits.NONE) && health.isContended(provider, tree);
        int wait = health.retryAfterSeconds(provider, tree);
        if (wait > 0) {
            return Future.failedFuture(ModelErrors.providersFull(wait));
        }
        YearMonth month = YearMonth.from(LocalDate.ofInstant(now, ZoneOffset.UTC));
        Billing billing = new Billing(caller, offer, month, contended);
        return spend.reserve(billing.claims(maxInput, maxOutput)).compose(reservation -> {
            SpendTracker.Exceeded exceeded = reservation.exceeded();
            if (exceeded != null) {
                throw ModelErrors.spendExceeded(payer(exceeded.account(), billing, caller), exceeded.usedUp(), now);
            }
            return admitRates(provider, tree, contended)
                    .onFailure(refused -> spend.release(reservation))
                    .map(permit -> new Ticket(offer, billing, reservation, permit));
        });
    }

    /** Frees what an attempt that cost nothing holds. */
    void release(Ticket ticket) {
        ticket.providerPermit().finish(0);
        spend.release(ticket.reservation());
    }

    private Future<Permit> admitRates(StoredProvider provider, String tree, boolean contended) {
        ModelProviderSpec.Limits limits = provider.definition().spec().limits();
        if (limits.requestsPerMinute() == null && limits.tokensPerMinute() == null) {
            return Future.succeededFuture(NO_LIMITS);
        }
        double share = contended ? Billing.SHARE : 1;
        List<RateLimit> rates = List.of(
                new RateLimit(
                        "provider:" + provider.uid(),
                        part(limits.requestsPerMinute(), 1),
                        part(limits.tokensPerMinute(), 1)),
                new RateLimit(
                        "share:" + provider.uid() + "/" + tree,
                        part(limits.requestsPerMinute(), share),
                        part(limits.tokensPerMinute(), share)));
        return limiter.admit(new LimitRequest(rates, List.of())).map(result -> {
            if (result instanceof LimitResult.Granted granted) {
                return granted.permit();
            }
            throw ModelErrors.providersFull(((LimitResult.Refused) result).retryAfterSeconds());
        });
    }

    private static long part(@Nullable Long limit, double share) {
        return limit == null ? RateLimit.UNLIMITED : Math.max(1, (long) (limit * share));
    }

    /** Never reveals the id of an ancestor. */
    private static String payer(SpendAccount account, Billing billing, Caller caller) {
        if (billing.isProviderAccount(account)) {
            return ModelErrors.PROVIDER;
        } else if (!account.equals(SpendAccount.ofTenant(account.tenantId(), account.month()))) {
            // The name of a key's, a user's or a group's account begins with that word.
            return account.name().substring(0, account.name().indexOf(':'));
        }
        return account.tenantId().equals(caller.tenantId()) ? "tenant" : "ancestor";
    }
}
