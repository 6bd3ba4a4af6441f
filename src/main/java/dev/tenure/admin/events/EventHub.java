package dev.tenure.admin.events;

import dev.tenure.admin.access.Authenticator;
import dev.tenure.admin.access.Sender;
import dev.tenure.admin.access.TenantScope;
import dev.tenure.http.ClientNetwork;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.DatabaseUrl;
import dev.tenure.registry.tenant.TenantTreeRepository;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpServerRequest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What a replica's sockets share. It listens to the registry only while a socket is open. */
public final class EventHub {
    private static final Logger LOG = Logger.getLogger(EventHub.class);
    private static final long TICK_MILLIS = 100;
    private static final int CHECK_THREADS = 4;
    private static final Duration LISTEN_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration SHUTDOWN_GRACE = Duration.ofSeconds(2);

    private final Subscribers subscribers = new Subscribers();
    private final SocketLimits limits = new SocketLimits();
    /** Apart from the workers of REST, whose queues one change of a large tenant would fill. A socket queues one task. */
    private final ExecutorService checks =
            Executors.newFixedThreadPool(CHECK_THREADS, task -> daemon(task, "tenure-event-rights"));

    private final Vertx vertx;
    private final JoinAdmission admission;
    private final SubscriptionReader reader;
    private final Database database;
    private final DatabaseUrl url;
    private final MeterRegistry metrics;
    private final Clock clock;
    private @Nullable EventDispatcher dispatcher;
    private volatile boolean stopping;

    public EventHub(
            Vertx vertx,
            JoinAdmission admission,
            Database database,
            DatabaseUrl url,
            boolean customProviders,
            MeterRegistry metrics,
            Clock clock) {
        this.vertx = vertx;
        this.admission = admission;
        this.reader =
                new SubscriptionReader(admission, new TenantScope(new TenantTreeRepository(database)), customProviders);
        this.database = database;
        this.url = url;
        this.metrics = metrics;
        this.clock = clock;
        metrics.gauge("tenure.events.sockets", subscribers.all(), Collection::size);
        vertx.setPeriodic(TICK_MILLIS, timer -> tick());
    }

    void accept(HttpServerRequest request) {
        Authenticator.Source source = admission.sourceOf(request);
        HttpConnection connection = request.connection();
        request.toWebSocket()
                .onSuccess(socket -> open(new SocketConnection(socket, connection, metrics, clock.instant()), source))
                .onFailure(failure -> LOG.debug("A WebSocket handshake failed", failure));
    }

    /** Also waits for the registry's notifications, so that every change after a check of rights is heard. */
    Future<Sender> identify(String token) {
        return admission
                .identifyJoin(token)
                .compose(sender -> limits.countJoin(sender)
                        .compose(counted -> Future.fromCompletionStage(listening(), vertx.getOrCreateContext()))
                        .timeout(LISTEN_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                        .map(sender));
    }

    Future<Subscription> read(SubscriptionReader.Request request) {
        var result = new CompletableFuture<Subscription>();
        checks.execute(() -> {
            try {
                result.complete(reader.read(request));
            } catch (RuntimeException e) {
                result.completeExceptionally(e);
            }
        });
        return Future.fromCompletionStage(result, vertx.getOrCreateContext());
    }

    Subscribers subscribers() {
        return subscribers;
    }

    SocketLimits limits() {
        return limits;
    }

    void drain() {
        stopping = true;
        subscribers.all().forEach(EventSocket::shutDown);
        subscribers.awaitNone(SHUTDOWN_GRACE);
        takeUnusedDispatcher().ifPresent(EventDispatcher::close);
    }

    static Thread daemon(Runnable task, String name) {
        var thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    private void open(SocketConnection connection, Authenticator.Source source) {
        limits.open(ClientNetwork.of(source.address()))
                .onFailure(connection::fail)
                .onSuccess(slot -> {
                    var socket = new EventSocket(this, connection, source, slot, clock);
                    subscribers.add(socket);
                    if (stopping) {
                        socket.shutDown();
                    }
                });
    }

    private void tick() {
        Instant now = clock.instant();
        subscribers.all().forEach(socket -> socket.tickIfDue(now));
        takeUnusedDispatcher().ifPresent(unused -> checks.execute(unused::close));
    }

    private synchronized CompletionStage<Void> listening() {
        if (dispatcher == null) {
            dispatcher = new EventDispatcher(subscribers, database, url, clock);
        }
        return dispatcher.listening();
    }

    private synchronized Optional<EventDispatcher> takeUnusedDispatcher() {
        if (!stopping && !subscribers.all().isEmpty()) {
            return Optional.empty();
        }
        Optional<EventDispatcher> unused = Optional.ofNullable(dispatcher);
        dispatcher = null;
        return unused;
    }
}
