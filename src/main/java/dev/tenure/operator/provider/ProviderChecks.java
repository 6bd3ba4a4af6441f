package dev.tenure.operator.provider;

import dev.tenure.crd.ModelProvider;
import dev.tenure.operator.reconcile.Pass;
import dev.tenure.operator.reconcile.RequeueSchedule;
import dev.tenure.operator.reconcile.StepException;
import dev.tenure.operator.reconcile.WorkQueues;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.lookup.ChangeFeed;
import dev.tenure.registry.model.ModelProviderRepository;
import dev.tenure.settings.ServerSettings;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicBoolean;

/** Reads the results of the gateway's checks from the registry, and queues providers when those change. */
@Singleton
public final class ProviderChecks implements AutoCloseable {
    private final ModelProviderRepository repository;
    private final ChangeFeed feed;
    private final AtomicBoolean listening = new AtomicBoolean();

    ProviderChecks(ModelProviderRepository repository, ServerSettings server, WorkQueues queues) {
        this.repository = repository;
        this.feed = new ChangeFeed(server.database(), new Requeuer(queues));
    }

    /** While the registry is down, the status keeps what it has. */
    CheckSummary summaryOf(ModelProvider provider, Pass pass) {
        // Only a leader that has a provider needs the feed's connection.
        if (listening.compareAndSet(false, true)) {
            feed.start();
        }
        return StepException.recover(
                () -> CheckSummary.of(
                        provider.getSpec(),
                        repository.lastCheck(
                                ProviderRegistration.id(provider),
                                provider.getMetadata().getUid())),
                unavailable -> {
                    pass.runAgainBy(pass.now().plus(RequeueSchedule.LAST_RETRY));
                    return CheckSummary.of(provider.getStatus());
                });
    }

    @Override
    public void close() {
        feed.close();
    }

    private record Requeuer(WorkQueues queues) implements ChangeFeed.Listener {
        @Override
        public void modelProvidersChanged(String owner) {
            queues.addProvidersOf(owner);
        }

        @Override
        public void reconnected() {
            queues.addAllProviders();
        }

        @Override
        public void keyChanged(String id) {}

        @Override
        public void agentChanged(AgentId id) {}

        @Override
        public void tenantChanged(String id) {}
    }
}
