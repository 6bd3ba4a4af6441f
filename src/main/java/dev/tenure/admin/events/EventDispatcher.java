package dev.tenure.admin.events;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tenure.http.ApiException;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.DatabaseUrl;
import dev.tenure.registry.lookup.ChangeFeed;
import dev.tenure.registry.lookup.LiveEvent;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderQueries;
import dev.tenure.registry.model.StoredProvider;
import dev.tenure.registry.tenant.TenantTreeRepository;
import dev.tenure.routing.ProviderDefinition;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jboss.logging.Logger;

/**
 * Listens to the registry, and passes each change to the sockets that it may concern. One thread keeps the order of the
 * commits, so a socket learns that its rights have changed before it gets any later event.
 */
final class EventDispatcher implements ChangeFeed.Listener, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(EventDispatcher.class);
    private static final int MAX_BACKLOG = 20_000;

    private final BlockingQueue<Runnable> backlog = new LinkedBlockingQueue<>(MAX_BACKLOG);
    private final ExecutorService thread = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            backlog,
            task -> EventHub.daemon(task, "tenure-events"),
            (task, executor) -> overflow());
    private final Cache<String, EventTenant> tenants =
            Caffeine.newBuilder().maximumSize(10_000).build();
    private final CompletableFuture<Void> listening = new CompletableFuture<>();
    private final Subscribers subscribers;
    private final TenantTreeRepository tree;
    private final ModelProviderQueries providers;
    private final ChangeFeed feed;
    private final Clock clock;

    EventDispatcher(Subscribers subscribers, Database database, DatabaseUrl url, Clock clock) {
        this.subscribers = subscribers;
        this.tree = new TenantTreeRepository(database);
        this.providers = new ModelProviderQueries(database, null);
        this.clock = clock;
        this.feed = ChangeFeed.withEvents(url, this);
        feed.start();
    }

    /** Completes once no later change will be missed without a resync. */
    CompletionStage<Void> listening() {
        return listening;
    }

    @Override
    public void close() {
        thread.shutdown();
        backlog.clear();
        feed.close();
    }

    @Override
    public void published(LiveEvent event) {
        Instant at = clock.instant();
        thread.execute(() -> dispatch(event, at));
    }

    @Override
    public void tenantChanged(String id) {
        thread.execute(tenants::invalidateAll);
        recheck(subscription -> subscription.tenantsRead().contains(id));
    }

    @Override
    public void membersChanged(String tenantId) {
        recheck(subscription -> tenantId.equals(subscription.memberOf()));
    }

    @Override
    public void sessionChanged(UUID id) {
        recheck(subscription -> id.equals(subscription.session()));
    }

    @Override
    public void keyChanged(String id) {
        // A key cannot join.
    }

    @Override
    public void agentChanged(AgentId id) {
        // An event follows, which says more.
    }

    @Override
    public void reconnected() {
        if (!listening.complete(null)) {
            thread.execute(this::resync);
        }
    }

    private void recheck(Predicate<Subscription> concerned) {
        thread.execute(() -> subscribers.all().forEach(socket -> socket.recheckIf(concerned)));
    }

    private void overflow() {
        if (!thread.isShutdown()) {
            backlog.clear();
            thread.execute(this::resync);
        }
    }

    private void resync() {
        tenants.invalidateAll();
        subscribers.all().forEach(EventSocket::resync);
    }

    private void dispatch(LiveEvent event, Instant at) {
        if (!subscribers.hasJoined()) {
            return;
        }
        try {
            EventTenant tenant = tenants.get(
                    event.tenant(),
                    id -> tree.ancestry(id).map(EventTenant::of).orElseGet(() -> EventTenant.withoutRow(id)));
            if (event.data() instanceof LiveEvent.HealthChanged) {
                dispatchHealth(event, at, tenant);
            } else {
                var delivery = new Delivery(event, at, tenant, List.of());
                subscribers.over(tenant).forEach(socket -> socket.offer(delivery));
            }
        } catch (RuntimeException e) {
            LOG.warnf("Closing the sockets of live events, because an event cannot be delivered: %s", e.toString());
            subscribers
                    .all()
                    .forEach(socket -> socket.fail(ApiException.unavailable("An event was lost; try again shortly")));
        }
    }

    /** A model provider also serves the tenants below its owner. One read gives the providers of all of them. */
    private void dispatchHealth(LiveEvent event, Instant at, EventTenant owner) {
        Set<EventSocket> sockets = new HashSet<>(subscribers.over(owner));
        Set<String> owners = new HashSet<>(owner.ids());
        owners.add(ModelProviderId.PLATFORM);
        for (EventSocket socket : subscribers.all()) {
            Subscription subscription = socket.subscription();
            EventTenant joined = subscription == null ? null : subscription.tenant();
            if (joined != null
                    && (owner.id().equals(ModelProviderId.PLATFORM)
                            || joined.ids().contains(owner.id()))) {
                sockets.add(socket);
                owners.addAll(joined.ids());
            }
        }
        if (!sockets.isEmpty()) {
            List<ProviderDefinition> definitions = providers.ofOwners(owners).values().stream()
                    .flatMap(List::stream)
                    .map(StoredProvider::definition)
                    .toList();
            var delivery = new Delivery(event, at, owner, definitions);
            sockets.forEach(socket -> socket.offer(delivery));
        }
    }
}
