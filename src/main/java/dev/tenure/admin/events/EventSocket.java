package dev.tenure.admin.events;

import dev.tenure.admin.access.Authenticator;
import dev.tenure.admin.access.Sender;
import dev.tenure.http.ApiException;
import dev.tenure.limits.Permit;
import dev.tenure.registry.lookup.LiveEvent;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One client's socket, from its join to its close. Any thread may call the methods that are not private: they hand the
 * work to the socket's event loop. Events wait while the token's rights are in doubt.
 */
final class EventSocket {
    static final Duration JOIN_TIMEOUT = Duration.ofSeconds(10);

    private static final int MAX_WAITING_JOINS = 4;
    private static final int MAX_HELD_EVENTS = 1_000;

    private final Context eventLoop = Vertx.currentContext();
    private final EventHub hub;
    private final SocketConnection connection;
    private final Authenticator.Source source;
    private final Clock clock;

    private final Queue<JoinMessage> joins = new ArrayDeque<>(1);
    private final Queue<Delivery> held = new ArrayDeque<>(1);
    private final UsageThrottle usage = new UsageThrottle();

    private Permit slot;
    private SubscriptionReader.@Nullable Request request;
    /** A join or a new check of the rights is running. */
    private boolean checking;
    /** The rights may have changed since the last check began. */
    private boolean stale;
    /** Whether events wait. It stays set from a change of rights until a later check has ended. */
    private boolean holding;

    private boolean missedEvents;

    private volatile @Nullable Subscription subscription;
    private volatile boolean joining;
    private volatile Instant nextTick;

    EventSocket(EventHub hub, SocketConnection connection, Authenticator.Source source, Permit slot, Clock clock) {
        this.hub = hub;
        this.connection = connection;
        this.source = source;
        this.slot = slot;
        this.clock = clock;
        this.nextTick = clock.instant().plus(JOIN_TIMEOUT);
        connection.listen(this::receive, this::release);
    }

    @Nullable
    Subscription subscription() {
        return subscription;
    }

    void offer(Delivery delivery) {
        eventLoop.runOnContext(run -> deliver(delivery));
    }

    /** A running join may have read the rights just before any change, so every change concerns it. */
    void recheckIf(Predicate<Subscription> concerned) {
        if (joining || Optional.ofNullable(subscription).filter(concerned).isPresent()) {
            eventLoop.runOnContext(run -> recheckSoon());
        }
    }

    void resync() {
        if (joining || subscription != null) {
            eventLoop.runOnContext(run -> {
                missedEvents = true;
                recheckSoon();
            });
        }
    }

    void tickIfDue(Instant now) {
        if (!now.isBefore(nextTick)) {
            eventLoop.runOnContext(run -> tick());
        }
    }

    void fail(Throwable failure) {
        eventLoop.runOnContext(run -> connection.fail(failure));
    }

    void shutDown() {
        eventLoop.runOnContext(run -> connection.close(CloseCode.SHUTTING_DOWN, "The server is shutting down"));
    }

    private void receive(String text) {
        if (joins.size() >= MAX_WAITING_JOINS) {
            connection.close(CloseCode.TOO_MANY, "Too many joins are waiting for their answers");
            return;
        }
        try {
            joins.add(JoinMessage.parse(text));
            proceed();
        } catch (ApiException e) {
            connection.fail(e);
        }
    }

    private void recheckSoon() {
        stale = true;
        holding = true;
        proceed();
    }

    /** Runs one check at a time, so that an older result never replaces a newer one. */
    private void proceed() {
        if (checking || connection.isClosed()) {
            return;
        }
        if (!joins.isEmpty()) {
            check(join(joins.remove()));
        } else if (stale && request != null) {
            check(hub.read(request).onSuccess(this::subscribe));
        } else {
            sendHeld();
        }
    }

    private void check(Future<?> running) {
        checking = true;
        stale = false;
        running.onFailure(connection::fail).onSuccess(done -> {
            checking = false;
            proceed();
        });
    }

    private Future<Permit> join(JoinMessage message) {
        joining = true;
        return hub.identify(message.token()).compose(sender -> {
            var asked = new SubscriptionReader.Request(
                    sender.credential(), source, message.tenant(), message.tokenExpiry());
            return hub.read(asked)
                    .compose(granted -> takeSlot(sender).onSuccess(taken -> {
                        request = asked;
                        subscribe(granted);
                        joining = false;
                        connection.send("joined", "{\"type\":\"joined\"}");
                    }));
        });
    }

    private Future<Permit> takeSlot(Sender sender) {
        if (connection.isClosed()) {
            return Future.failedFuture(ApiException.unavailable("The socket has closed"));
        }
        slot.finish(0);
        return hub.limits().join(sender).onSuccess(taken -> slot = taken);
    }

    private void subscribe(Subscription granted) {
        if (!connection.isClosed()) {
            hub.subscribers().move(this, subscription, granted);
            subscription = granted;
            tick();
        }
    }

    private void sendHeld() {
        holding = false;
        if (missedEvents) {
            missedEvents = false;
            connection.send("resync", "{\"type\":\"resync\"}");
        }
        while (!held.isEmpty()) {
            deliver(held.remove());
        }
    }

    private void deliver(Delivery delivery) {
        Subscription current = subscription;
        Instant now = clock.instant();
        if (current == null || connection.isClosed() || !now.isBefore(current.endsAt())) {
            return;
        }
        if (holding) {
            if (held.size() < MAX_HELD_EVENTS) {
                held.add(delivery);
            } else {
                missedEvents = true;
            }
            return;
        }
        current.shownTenant(delivery).ifPresent(tenant -> {
            if (!(delivery.event().data() instanceof LiveEvent.UsageUpdated) || usage.admits(delivery, now)) {
                connection.send(delivery.event().type(), delivery.json(tenant));
                planTick(current);
            }
        });
    }

    private void tick() {
        Subscription current = subscription;
        Instant now = clock.instant();

        if (current == null && checking) {
            connection.close(CloseCode.TRY_AGAIN, "The join took too long; try again shortly");
        } else if (current == null) {
            connection.close(CloseCode.NO_JOIN, "Send a join within " + JOIN_TIMEOUT.toSeconds() + " seconds");
        } else if (!now.isBefore(current.endsAt())) {
            connection.close(CloseCode.UNAUTHORIZED, "The token or the sign-in has expired");
        } else {
            connection.pingIfDue(now);
            usage.release(now).forEach(this::deliver);
            planTick(current);
        }
    }

    private void planTick(Subscription current) {
        nextTick = Collections.min(List.of(current.endsAt(), connection.nextPing(), usage.nextRelease()));
    }

    private void release() {
        slot.finish(0);
        hub.subscribers().remove(this);
    }
}
