package dev.tenure.gateway;

import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.lookup.FailureNotice;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/** Sends providers' failures to the other replicas in the background. One that is lost costs those a failed attempt. */
final class FailureBroadcast implements Consumer<FailureNotice>, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(FailureBroadcast.class);
    private static final int MAX_WAITING = 1_000;

    private final Database database;
    private final ExecutorService sender = new ThreadPoolExecutor(
            0, 1, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(MAX_WAITING), new ThreadPoolExecutor.DiscardPolicy());

    FailureBroadcast(Database database) {
        this.database = database;
    }

    @Override
    public void accept(FailureNotice notice) {
        sender.execute(() -> {
            try {
                notice.send(database);
            } catch (RegistryUnavailableException e) {
                LOG.debugf("The other replicas were not told of a provider's failure: %s", e.getMessage());
            }
        });
    }

    @Override
    public void close() {
        sender.shutdownNow();
    }
}
