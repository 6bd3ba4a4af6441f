package dev.tenure.gateway.admission;

import dev.tenure.crd.Tenancy;
import dev.tenure.gateway.auth.AuthorizedCall;
import dev.tenure.gateway.auth.Caller;
import dev.tenure.gateway.auth.ModelCaller;
import dev.tenure.gateway.metering.MonthlyUsage;
import dev.tenure.gateway.metering.UsageRecorder;
import dev.tenure.http.ApiException;
import dev.tenure.http.Responses;
import dev.tenure.limits.LimitRequest;
import dev.tenure.limits.LimitResult;
import dev.tenure.limits.Limiter;
import dev.tenure.limits.Permit;
import dev.tenure.limits.RateLimit;
import dev.tenure.settings.GatewaySettings;
import io.vertx.core.Future;
import io.vertx.core.http.HttpServerResponse;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Admits a run or a model call if the monthly quota, the usage queue and all limits allow it. A refused call uses none
 * of them. A refusal is an {@link ApiException}. After a success, the caller must give the {@link UsageRecorder} a
 * record, or cancel its reservation there.
 */
public final class CallAdmission {
    private final Limiter limiter;
    private final MonthlyUsage monthlyUsage;
    private final UsageRecorder recorder;
    private final GatewaySettings settings;
    private final Clock clock;

    public CallAdmission(
            Limiter limiter, MonthlyUsage monthlyUsage, UsageRecorder recorder, GatewaySettings settings, Clock clock) {
        this.limiter = limiter;
        this.monthlyUsage = monthlyUsage;
        this.recorder = recorder;
        this.settings = settings;
        this.clock = clock;
    }

    public Future<Permit> admitRun(AuthorizedCall call, Tenancy tenancy, HttpServerResponse response) {
        return admit(call.caller(), runLimits(call, tenancy), response);
    }

    /** Reading or erasing a session takes a request and a slot. It uses no tokens, and needs no usage record. */
    public Future<Permit> admitSessionCall(AuthorizedCall call, Tenancy tenancy, HttpServerResponse response) {
        LimitRequest limits = runLimits(call, tenancy);
        List<RateLimit> requestsOnly = limits.rateLimits().stream()
                .map(limit -> new RateLimit(limit.id(), limit.requestsPerMinute(), RateLimit.UNLIMITED))
                .toList();
        return checkLimits(call.caller(), new LimitRequest(requestsOnly, limits.concurrencyLimits()), response);
    }

    /** A run has taken its request already, so its model calls count only their tokens. */
    public Future<Permit> admitModelCall(ModelCaller call, boolean inRun, HttpServerResponse response) {
        List<RateLimit> limits = call.caller().rateLimits(call.agent());
        return admit(
                call.caller(), inRun ? LimitRequest.tokensOnly(limits) : new LimitRequest(limits, List.of()), response);
    }

    private LimitRequest runLimits(AuthorizedCall call, Tenancy tenancy) {
        return new LimitRequest(
                call.caller().rateLimits(call.agent()),
                tenancy == Tenancy.SHARED
                        ? call.sharedRunLimits(settings.maxSharedRuns(), settings.effectiveMaxSharedRunsPerTree())
                        : call.dedicatedRunLimits(settings.maxDedicatedRuns()));
    }

    private Future<Permit> admit(Caller caller, LimitRequest limits, HttpServerResponse response) {
        try {
            monthlyUsage.requireQuota(caller, clock.instant());
            recorder.reserve();
        } catch (ApiException refusal) {
            return Future.failedFuture(refusal);
        }
        return checkLimits(caller, limits, response).onFailure(refused -> recorder.cancelReservation());
    }

    private Future<Permit> checkLimits(Caller caller, LimitRequest limits, HttpServerResponse response) {
        return limiter.admit(limits).map(result -> {
            if (result.remaining().isLimited()) {
                Responses.putRateLimitHeaders(response, result.remaining());
            }
            if (result instanceof LimitResult.Granted granted) {
                return granted.permit();
            }
            throw refusal(caller, (LimitResult.Refused) result);
        });
    }

    private static ApiException refusal(Caller caller, LimitResult.Refused refused) {
        String level = caller.levelOf(refused.id());
        String what = switch (refused.kind()) {
            case REQUESTS -> "requests a minute";
            case TOKENS -> "tokens a minute";
            case CONCURRENCY -> "runs at once";
        };
        return new ApiException(429, "RATE_LIMIT_EXCEEDED", "The " + level + "'s limit on " + what + " is reached")
                .with(Map.of("level", level, "limit", refused.kind().name().toLowerCase(Locale.ROOT)))
                .retryAfter(refused.retryAfterSeconds());
    }
}
