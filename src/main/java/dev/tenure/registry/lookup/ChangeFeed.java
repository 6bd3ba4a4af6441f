package dev.tenure.registry.lookup;

import dev.tenure.registry.AgentId;
import dev.tenure.registry.db.DatabaseUrl;
import dev.tenure.registry.db.ReconnectingConnection;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import java.util.regex.Pattern;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** Tells a listener which rows have changed, using PostgreSQL's LISTEN on a thread and connection of its own. */
public final class ChangeFeed implements AutoCloseable {
    private static final int PING_MILLIS = 1_000;
    private static final Pattern UUID_FORM = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    /** Called on the feed's thread, so it must not block. A change is an insert, an update or a delete. */
    public interface Listener {
        void keyChanged(String id);

        void agentChanged(AgentId id);

        /** The tenant's row or its ancestors changed. */
        void tenantChanged(String id);

        /** A user's session ended or changed, or its account was disabled or enabled. */
        default void sessionChanged(UUID id) {}

        /** A membership, group, role or service account of this tenant changed, or its settings for sign-in. */
        default void membersChanged(String tenantId) {}

        /** A model provider of this tenant, or of the platform, changed or has a new check result. */
        default void modelProvidersChanged(String owner) {}

        /** A gateway replica, perhaps this one, saw a model provider fail. */
        default void providerFailed(FailureNotice notice) {}

        /** Called only by a feed that was made {@link ChangeFeed#withEvents}. */
        default void published(LiveEvent event) {}

        /** Anything may have changed: called each time that listening begins, and when a whole table is emptied. */
        void reconnected();
    }

    private final Listener listener;
    private final boolean events;
    private final ReconnectingConnection connection;

    public ChangeFeed(DatabaseUrl url, Listener listener) {
        this(url, listener, false);
    }

    /** Delivers live events in place of failure notices, in the order of their commits among the other changes. */
    public static ChangeFeed withEvents(DatabaseUrl url, Listener listener) {
        return new ChangeFeed(url, listener, true);
    }

    private ChangeFeed(DatabaseUrl url, Listener listener, boolean events) {
        this.events = events;
        this.listener = listener;
        this.connection = new ReconnectingConnection(
                url, "tenure-changes", "listening for changes in the registry", this::listen);
    }

    /** Returns at once, whether or not PostgreSQL is up. */
    public void start() {
        connection.start();
    }

    @Override
    public void close() {
        connection.close();
    }

    private ReconnectingConnection.Round listen(Connection fresh) throws SQLException {
        PGConnection notifications = fresh.unwrap(PGConnection.class);
        execute(fresh, "LISTEN tenure_changes; LISTEN " + (events ? LiveEvent.CHANNEL : FailureNotice.CHANNEL));
        listener.reconnected();
        return () -> {
            PGNotification[] received = notifications.getNotifications(PING_MILLIS);
            if (received == null || received.length == 0) {
                execute(fresh, "SELECT 1");
            } else {
                for (PGNotification notification : received) {
                    if (notification.getName().equals(FailureNotice.CHANNEL)) {
                        FailureNotice.parse(notification.getParameter()).ifPresent(listener::providerFailed);
                    } else if (notification.getName().equals(LiveEvent.CHANNEL)) {
                        LiveEvent.parse(notification.getParameter())
                                .ifPresentOrElse(listener::published, listener::reconnected);
                    } else {
                        deliver(notification.getParameter());
                    }
                }
            }
        };
    }

    private void deliver(String payload) {
        String[] parts = payload.split("/", 3);
        if (parts.length == 2 && parts[0].equals("key")) {
            listener.keyChanged(parts[1]);
        } else if (parts.length == 2 && parts[0].equals("tenant")) {
            listener.tenantChanged(parts[1]);
        } else if (parts.length == 2 && parts[0].equals("members")) {
            listener.membersChanged(parts[1]);
        } else if (parts.length == 2
                && parts[0].equals("session")
                && UUID_FORM.matcher(parts[1]).matches()) {
            listener.sessionChanged(UUID.fromString(parts[1]));
        } else if (parts.length == 2 && parts[0].equals("model-providers")) {
            listener.modelProvidersChanged(parts[1]);
        } else if (parts.length == 3 && parts[0].equals("agent")) {
            listener.agentChanged(new AgentId(parts[1], parts[2]));
        } else {
            listener.reconnected();
        }
    }

    private static void execute(Connection open, String sql) throws SQLException {
        try (Statement statement = open.createStatement()) {
            statement.execute(sql);
        }
    }
}
