package dev.tenure.admin;

import dev.tenure.admin.access.AllowsEnrolling;
import dev.tenure.admin.access.Authenticator;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.access.Credential;
import dev.tenure.admin.access.Sender;
import dev.tenure.admin.access.SlowRoute;
import dev.tenure.admin.change.SystemTenant;
import dev.tenure.admin.change.TenantCreator;
import dev.tenure.admin.events.JoinAdmission;
import dev.tenure.admin.grpc.GrpcAdmission;
import dev.tenure.http.ApiException;
import dev.tenure.http.BearerToken;
import dev.tenure.http.BodyReader;
import dev.tenure.http.ClientNetwork;
import dev.tenure.http.MemoryPool;
import dev.tenure.http.Responses;
import dev.tenure.limits.ConcurrencyLimit;
import dev.tenure.limits.LimitRequest;
import dev.tenure.limits.LimitResult;
import dev.tenure.limits.Limiter;
import dev.tenure.limits.LocalLimiter;
import dev.tenure.limits.Permit;
import dev.tenure.limits.RateLimit;
import dev.tenure.limits.RedisLimiter;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.db.Database;
import dev.tenure.settings.ApiSettings;
import dev.tenure.settings.Settings;
import dev.tenure.token.Permission;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.quarkus.security.Authenticated;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.HttpException;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.lang.reflect.Method;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * The checks that precede a route's permission, in order: the credential, the rate limit, the body's size, a free worker,
 * and the state of the caller's tenant. They are not JAX-RS filters, because Quarkus runs those after it has checked the
 * permission. No body is read before its sender is known.
 */
@Singleton
final class RequestAdmission implements GrpcAdmission, JoinAdmission {
    static final String ACT_AS = "X-Act-As-Tenant";

    private static final int MAX_BODY_BYTES = 1 << 20;
    private static final int MAX_ANONYMOUS_BODY_BYTES = 16 << 10;
    private static final int MAX_OPEN_REQUESTS_PER_CALLER = 64;

    private final ApiSettings settings = Settings.read(ApiSettings.class);
    private final WorkerShares workers = new WorkerShares();
    private final BodyReader bodies = new BodyReader(
            new MemoryPool(Runtime.getRuntime().maxMemory() / 16, MAX_BODY_BYTES),
            MAX_BODY_BYTES,
            Duration.ofSeconds(30));
    private final BodyReader anonymousBodies = new BodyReader(
            new MemoryPool(Runtime.getRuntime().maxMemory() / 32, MAX_ANONYMOUS_BODY_BYTES),
            MAX_ANONYMOUS_BODY_BYTES,
            Duration.ofSeconds(10));
    private final Authenticator authenticator;
    private final SystemTenant system;
    private final Limiter limiter;
    private final MeterRegistry metrics;

    RequestAdmission(Database database, SystemTenant system, Vertx vertx, MeterRegistry metrics, Clock clock) {
        var local = new LocalLimiter();
        this.limiter = settings.redisUrl()
                .<Limiter>map(url -> new RedisLimiter(vertx, url, local))
                .orElse(local);
        this.authenticator = new Authenticator(settings, database, clock);
        this.system = system;
        this.metrics = metrics;
    }

    /** Runs on the request's event loop. What the request takes is released when Quarkus has finished with it. */
    Future<Caller> admit(RoutingContext context, ResteasyReactiveRequestContext rest) {
        HttpServerRequest request = context.request();
        Method route = rest.getResteasyReactiveResourceInfo().getMethod();
        Future<Void> finished = timed(whenFinished(rest), route, request);
        String secret = BearerToken.of(request);
        String actAs = request.getHeader(ACT_AS);
        Authenticator.Source source = sourceOf(request);
        return workers.identify(() -> identify(secret, route))
                .compose(sender -> checkRateLimit(sender.credential().identity(), request, finished)
                        .compose(allowed -> readBody(bodies, context, rest, sender.tree(), finished))
                        .compose(body -> workers.reserve(sender.tree(), finished))
                        .compose(reserved -> Vertx.currentContext()
                                .executeBlocking(() -> callerOf(sender.credential(), route, actAs, source), false)));
    }

    /** For a route that takes no credential. Its caller is known by address alone, and has no permission. */
    Future<Caller> admitAnonymous(RoutingContext context, ResteasyReactiveRequestContext rest) {
        HttpServerRequest request = context.request();
        Method route = rest.getResteasyReactiveResourceInfo().getMethod();
        Future<Void> finished = timed(whenFinished(rest), route, request);
        Authenticator.Source source = sourceOf(request);
        String share = route.isAnnotationPresent(SlowRoute.class) ? "tenure:logins" : "tenure:anonymous";
        String network = ClientNetwork.of(source.address());
        return checkRateLimit(share + ":" + network, request, finished)
                .compose(allowed -> readBody(anonymousBodies, context, rest, network, finished))
                .compose(body -> workers.reserve(share, finished))
                .map(new Caller(null, Set.of(), source.actor("anonymous"), null));
    }

    /** A gRPC call has been read by now, because its one message is small. It is timed under its HTTP status in REST. */
    @Override
    public <T> Future<T> admitCall(HttpServerRequest request, String operation, Function<Caller, T> work) {
        Promise<Void> finished = Promise.promise();
        Timer.Sample sample = Timer.start();
        String secret = BearerToken.of(request);
        String actAs = request.getHeader(ACT_AS);
        Authenticator.Source source = sourceOf(request);
        return workers.identify(() -> identify(secret, false))
                .compose(sender -> checkRateLimit(sender.credential().identity(), request, finished.future())
                        .compose(allowed -> workers.reserve(sender.tree(), finished.future()))
                        .compose(reserved -> Vertx.currentContext()
                                .executeBlocking(
                                        () -> work.apply(tenantCallerOf(sender.credential(), actAs, source)), false)))
                .andThen(result -> {
                    finished.complete();
                    sample.stop(timer(operation, result.succeeded() ? 200 : statusOf(result.cause())));
                });
    }

    @Override
    public Future<Sender> identifyJoin(String token) {
        return workers.identify(() -> identify(token, false));
    }

    @Override
    public Caller admitJoin(Credential credential, Authenticator.Source source) {
        return tenantCallerOf(credential, null, source);
    }

    void drain() {
        workers.drain();
        limiter.close();
    }

    /** A broken connection does not complete this early, so a caller cannot get more workers by hanging up. */
    private static Future<Void> whenFinished(ResteasyReactiveRequestContext rest) {
        Context eventLoop = Vertx.currentContext();
        Promise<Void> finished = Promise.promise();
        rest.registerCompletionCallback(failure -> eventLoop.runOnContext(finished::complete));
        return finished.future();
    }

    private Future<Void> timed(Future<Void> finished, Method route, HttpServerRequest request) {
        Timer.Sample sample = Timer.start();
        return finished.onComplete(
                done -> sample.stop(timer(route.getName(), request.response().getStatusCode())));
    }

    private Timer timer(String operation, int status) {
        return metrics.timer("tenure.api.requests", "operation", operation, "status", String.valueOf(status));
    }

    private static int statusOf(Throwable failure) {
        if (failure instanceof ApiException error) {
            return error.status();
        }
        return failure instanceof RegistryUnavailableException ? 503 : 500;
    }

    @Override
    public Authenticator.Source sourceOf(HttpServerRequest request) {
        return new Authenticator.Source(
                address(request), Responses.requestId(request), request.getHeader(HttpHeaders.USER_AGENT));
    }

    /** An agent's key is accepted in place of a token only on the routes that manage keys. */
    private Sender identify(@Nullable String secret, Method route) {
        RolesAllowed roles = route.getAnnotation(RolesAllowed.class);
        boolean acceptsKeys = roles != null && List.of(roles.value()).contains(Permission.KEYS_MANAGE.scope());
        return identify(secret, acceptsKeys);
    }

    private Sender identify(@Nullable String secret, boolean acceptsKeys) {
        Credential credential = authenticator.identify(secret, acceptsKeys);
        return new Sender(credential, authenticator.treeOf(credential));
    }

    private Future<Permit> checkRateLimit(String caller, HttpServerRequest request, Future<Void> finished) {
        String id = "api:" + caller;
        var limits = new LimitRequest(
                List.of(new RateLimit(id, settings.apiRequestsPerMinute(), RateLimit.UNLIMITED)),
                new ConcurrencyLimit(id, MAX_OPEN_REQUESTS_PER_CALLER));
        return limiter.admit(limits)
                .map(result -> {
                    Responses.putRateLimitHeaders(request.response(), result.remaining());
                    if (result instanceof LimitResult.Refused refused) {
                        throw new ApiException(429, "RATE_LIMIT_EXCEEDED", "The caller has sent too many requests")
                                .retryAfter(refused.retryAfterSeconds());
                    }
                    return ((LimitResult.Granted) result).permit();
                })
                .onSuccess(permit -> finished.onComplete(done -> permit.finish(0)));
    }

    private static Future<MemoryPool.Held> readBody(
            BodyReader reader,
            RoutingContext context,
            ResteasyReactiveRequestContext rest,
            String tree,
            Future<Void> finished) {
        try {
            context.queryParams();
        } catch (HttpException e) {
            throw ApiException.invalid("query", "its percent-encoding is malformed");
        }
        return reader.read(context.request(), tree).onSuccess(body -> {
            finished.onComplete(done -> body.release());
            rest.setInputStream(new ByteArrayInputStream(body.bytes(), 0, body.length()));
        });
    }

    private Caller callerOf(Credential credential, Method route, @Nullable String actAs, Authenticator.Source source) {
        if (route.isAnnotationPresent(Authenticated.class)) {
            return authenticator.admitUser(credential, route.isAnnotationPresent(AllowsEnrolling.class), source);
        }
        return tenantCallerOf(credential, actAs, source);
    }

    private Caller tenantCallerOf(Credential credential, @Nullable String actAs, Authenticator.Source source) {
        if (credential instanceof Credential.Token token
                && (token.permissions().contains(Permission.ADMIN) || TenantCreator.SYSTEM.equals(token.tenantId()))) {
            system.ensure();
        }
        return authenticator.admit(credential, actAs, source);
    }

    /** Each proxy appends the address that it saw. The caller can forge every entry before those of our proxies. */
    private String address(HttpServerRequest request) {
        int proxies = settings.apiProxies();
        List<String> hops = request.headers().getAll("X-Forwarded-For").stream()
                .flatMap(line -> Stream.of(line.split(",")))
                .toList();
        return proxies > 0 && hops.size() >= proxies
                ? hops.get(hops.size() - proxies).strip()
                : request.remoteAddress().hostAddress();
    }
}
