package dev.tenure.admin.events;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The replica's open sockets, and an index of them by the tenant that they have joined. Any thread may use it. */
final class Subscribers {
    /** No tenant has this id. */
    private static final String ALL_TENANTS = "*";

    private final Set<EventSocket> open = ConcurrentHashMap.newKeySet();
    private final Map<String, Set<EventSocket>> byTenant = new HashMap<>();

    Collection<EventSocket> all() {
        return open;
    }

    void add(EventSocket socket) {
        open.add(socket);
    }

    synchronized void move(EventSocket socket, @Nullable Subscription from, Subscription to) {
        leave(socket, from);
        byTenant.computeIfAbsent(keyOf(to), tenant -> new HashSet<>()).add(socket);
    }

    synchronized void remove(EventSocket socket) {
        leave(socket, socket.subscription());
        open.remove(socket);
        notifyAll();
    }

    synchronized boolean hasJoined() {
        return !byTenant.isEmpty();
    }

    /** The sockets that have joined the tenant, one of its ancestors, or all tenants. */
    synchronized List<EventSocket> over(EventTenant tenant) {
        return Stream.concat(tenant.ids().stream(), Stream.of(ALL_TENANTS))
                .flatMap(id -> byTenant.getOrDefault(id, Set.of()).stream())
                .toList();
    }

    /** Blocks until every socket has closed, or until the timeout has passed. */
    synchronized void awaitNone(Duration timeout) {
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            while (!open.isEmpty() && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void leave(EventSocket socket, @Nullable Subscription from) {
        if (from != null) {
            byTenant.computeIfPresent(keyOf(from), (tenant, sockets) -> {
                sockets.remove(socket);
                return sockets.isEmpty() ? null : sockets;
            });
        }
    }

    private static String keyOf(Subscription subscription) {
        EventTenant tenant = subscription.tenant();
        return tenant == null ? ALL_TENANTS : tenant.id();
    }
}
