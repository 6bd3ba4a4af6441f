package dev.tenure.registry.db;

import dev.tenure.registry.RegistryUnavailableException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import javax.sql.DataSource;
import org.jdbi.v3.core.ConnectionException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/**
 * Runs transactions within a {@link TransactionScope}, and migrates the schema before the first one. While PostgreSQL
 * is down, one call a second tries to connect and all others fail at once.
 */
public final class Database {
    private static final Duration PROBE_INTERVAL = Duration.ofSeconds(1);

    /** Must be longer than the lock_timeout that a scope sets. */
    private static final Duration SCOPE_TIMEOUT = Duration.ofSeconds(10);

    /** Exceeds the largest pool, because a restart of PostgreSQL leaves every pooled connection dead. */
    private static final int MAX_STALE_CONNECTIONS = 200;

    private record Outage(String reason, long nextProbe) {}

    private final Jdbi jdbi;
    private final Runnable migrate;
    private final LongSupplier nanoTime;
    private final ReadOnlyServerGuard readOnly;
    private final SqlFailureLog log;
    private final AtomicReference<@Nullable Outage> outage = new AtomicReference<>();
    private final Object migration = new Object();
    private volatile boolean migrated;
    private volatile @Nullable RegistryUnavailableException migrationFailure;

    /** Does not connect. {@code migrate} must be safe when several replicas run it together, as Flyway is. */
    public Database(DataSource dataSource, Runnable migrate) {
        this(dataSource, migrate, System::nanoTime);
    }

    public Database(DataSource dataSource, Runnable migrate, LongSupplier nanoTime) {
        this.jdbi = Jdbi.create(dataSource);
        this.migrate = migrate;
        this.nanoTime = nanoTime;
        this.readOnly = new ReadOnlyServerGuard(nanoTime);
        this.log = new SqlFailureLog(nanoTime);
    }

    /** Why the database role bypasses row-level security, if it does. Does not migrate, so that role owns no table. */
    public Optional<String> unsafeRole() {
        failFastDuringOutage();
        return run(
                TransactionScope.noTenant(),
                handle -> handle.createQuery("""
                SELECT format('the database role %I %s, so row-level security does not apply to it', rolname,
                              CASE WHEN rolsuper THEN 'is a superuser' ELSE 'has BYPASSRLS' END)
                FROM pg_roles WHERE rolname = current_user AND (rolsuper OR rolbypassrls)
                """).mapTo(String.class).findOne());
    }

    /** Whether the last call reached PostgreSQL. */
    public boolean isUp() {
        return outage.get() == null;
    }

    /** Runs the work once, in a transaction and on a connection of its own. */
    public <T> T transaction(TransactionScope scope, Function<Handle, T> work) {
        failFastDuringOutage();
        if (!migrated) {
            migrateOnce();
        }
        return run(scope, work);
    }

    public void execute(TransactionScope scope, Consumer<Handle> work) {
        transaction(scope, handle -> {
            work.accept(handle);
            return true;
        });
    }

    /** Begins a transaction. The caller commits it, and closes the connection. */
    Connection begin(TransactionScope scope) throws SQLException {
        // An empty transaction first migrates the schema, drops dead connections, and reports an outage.
        execute(scope, handle -> {});
        Handle handle = jdbi.open();
        try {
            setNetworkTimeout(scope.timeout(), handle);
            scope.enter(handle.begin());
            return handle.getConnection();
        } catch (JdbiException | SQLException e) {
            handle.getConnection().close();
            throw toException(log.failed(e));
        }
    }

    private void failFastDuringOutage() {
        Outage known = outage.get();
        if (known != null
                && (nanoTime.getAsLong() - known.nextProbe() < 0
                        || !outage.compareAndSet(known, outage(known.reason())))) {
            throw new RegistryUnavailableException(known.reason());
        }
    }

    private void migrateOnce() {
        RegistryUnavailableException earlier = migrationFailure;
        synchronized (migration) {
            if (migrated) {
                return;
            }
            // Threads that waited for a failed attempt get its error, or each would wait for its own timeout.
            RegistryUnavailableException latest = migrationFailure;
            if (latest != null && !latest.equals(earlier)) {
                throw latest;
            }
            try {
                migrate.run();
                migrated = true;
            } catch (RuntimeException e) {
                RegistryUnavailableException failure = startOutage(
                        "cannot migrate the registry: " + log.failed(e).reason());
                migrationFailure = failure;
                throw failure;
            }
        }
    }

    private <T> T run(TransactionScope scope, Function<Handle, T> work) {
        for (int stale = 0; ; stale++) {
            var entered = new AtomicBoolean();
            try (Handle handle = jdbi.open()) {
                return handle.inTransaction(transaction -> {
                    setNetworkTimeout(SCOPE_TIMEOUT, transaction);
                    scope.enter(transaction);
                    readOnly.abortIfStale(transaction.getConnection());
                    entered.set(true);
                    outage.set(null);
                    setNetworkTimeout(scope.timeout(), transaction);
                    return work.apply(transaction);
                });
            } catch (ConnectionException e) {
                throw startOutage(log.failed(e).reason());
            } catch (JdbiException | SQLException e) {
                var failure = new SqlFailure(e);
                if (entered.get()
                        || !failure.lostConnection()
                        || failure.timedOut()
                        || stale == MAX_STALE_CONNECTIONS) {
                    throw toException(log.failed(e));
                }
                log.retried(failure);
            }
        }
    }

    private RegistryUnavailableException toException(SqlFailure failure) {
        if (failure.lacksSchema()) {
            // The database was emptied, or restored from before a migration.
            migrated = false;
            return startOutage(failure.reason());
        }
        return failure.lostConnection()
                ? startOutage(failure.reason())
                : new RegistryUnavailableException(failure.reason());
    }

    private RegistryUnavailableException startOutage(String reason) {
        outage.set(outage(reason));
        return new RegistryUnavailableException(reason);
    }

    private Outage outage(String reason) {
        return new Outage(reason, nanoTime.getAsLong() + PROBE_INTERVAL.toNanos());
    }

    private static void setNetworkTimeout(Duration timeout, Handle handle) throws SQLException {
        handle.getConnection().setNetworkTimeout(Runnable::run, Math.toIntExact(timeout.toMillis()));
    }
}
