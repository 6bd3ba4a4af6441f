package dev.tenure.gateway.metering;

import dev.tenure.http.ApiException;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.usage.ModelCallRecord;
import dev.tenure.registry.usage.TokenCharge;
import dev.tenure.registry.usage.UsageRecord;
import dev.tenure.registry.usage.UsageRepository;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/**
 * Writes exactly one record for each run and each model call to the registry. Each reserves queue space for its record before it
 * starts. If an outage fills the queue, new calls are refused and no record is lost.
 */
public final class UsageRecorder {
    private static final Logger LOG = Logger.getLogger(UsageRecorder.class);
    private static final int BATCH = 5_000;
    private static final Duration INTERVAL = Duration.ofMillis(200);
    private static final int TRIES_AT_SHUTDOWN = 10;

    private final UsageRepository repository;
    private final MonthlyUsage monthlyUsage;
    private final SpendTracker spend;
    private final Clock clock;
    private final int capacity;
    private final Semaphore freeSpace;
    private final BlockingQueue<UsageRecord> queue = new LinkedBlockingQueue<>();
    private final BlockingQueue<SpendTracker.Unwritten> callQueue = new LinkedBlockingQueue<>();
    private final ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor();

    /** The batch is sent again until a commit is confirmed. The registry ignores duplicates. */
    private final List<UsageRecord> batch = new ArrayList<>();

    private final List<SpendTracker.Unwritten> callBatch = new ArrayList<>();

    private boolean failing;

    public UsageRecorder(
            UsageRepository repository, MonthlyUsage monthlyUsage, SpendTracker spend, int capacity, Clock clock) {
        this.spend = spend;
        this.repository = repository;
        this.monthlyUsage = monthlyUsage;
        this.clock = clock;
        this.capacity = capacity;
        this.freeSpace = new Semaphore(capacity);
        var unused = writer.scheduleWithFixedDelay(this::flush, 0, INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Each reservation must be followed by one {@link #record} or {@link #cancelReservation}. */
    public void reserve() {
        if (!freeSpace.tryAcquire()) {
            throw ApiException.unavailable("Usage cannot be recorded now; try again shortly");
        }
    }

    public void cancelReservation() {
        freeSpace.release();
    }

    void record(UsageRecord usage) {
        monthlyUsage.addPending(TokenCharge.of(usage));
        queue.add(usage);
    }

    /** Records a model call, and replaces its reservation with its cost. */
    public void record(ModelCallRecord call, SpendTracker.Reservation reservation) {
        monthlyUsage.addPending(TokenCharge.of(call));
        callQueue.add(spend.settle(reservation, call));
    }

    /** The number of open runs and model calls, plus ended ones whose record is not written yet. */
    public int backlog() {
        return capacity - freeSpace.availablePermits();
    }

    /** Writes the remaining records. Any that cannot be written are logged, so that they can be recovered. */
    public void close() {
        writer.shutdown();
        for (int tries = 1; !flush(); tries++) {
            if (tries == TRIES_AT_SHUTDOWN) {
                logUnwritten();
                return;
            }
            LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        }
    }

    private synchronized boolean flush() {
        try {
            do {
                queue.drainTo(batch, BATCH - batch.size());
                callQueue.drainTo(callBatch, BATCH - callBatch.size());
                if (!batch.isEmpty() || !callBatch.isEmpty()) {
                    writeBatch();
                }
            } while (queue.size() + callQueue.size() >= (writer.isShutdown() ? 1 : BATCH));
            failing = false;
        } catch (RuntimeException e) {
            if (!failing) {
                LOG.warnf(
                        "Usage records are kept in memory until the registry accepts them: %s",
                        e instanceof RegistryUnavailableException ? e.getMessage() : e);
            }
            failing = true;
        }
        return !failing;
    }

    private void writeBatch() {
        List<ModelCallRecord> calls =
                callBatch.stream().map(SpendTracker.Unwritten::call).toList();
        UsageRepository.Totals totals = repository.add(batch, calls);
        monthlyUsage.markStored(TokenCharge.sum(batch, calls), totals.tokens(), clock.instant());
        spend.markStored(callBatch, totals.spend());
        freeSpace.release(batch.size() + calls.size());
        batch.clear();
        callBatch.clear();
    }

    private synchronized void logUnwritten() {
        queue.drainTo(batch);
        callQueue.drainTo(callBatch);
        Stream.concat(batch.stream(), callBatch.stream().map(SpendTracker.Unwritten::call))
                .forEach(usage -> LOG.errorf("This usage record could not be written to the registry: %s", usage));
    }
}
