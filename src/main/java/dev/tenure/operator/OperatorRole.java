package dev.tenure.operator;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.provider.ModelProviderReconciler;
import dev.tenure.operator.provider.ProviderChecks;
import dev.tenure.settings.CommandException;
import io.javaoperatorsdk.operator.Operator;
import io.javaoperatorsdk.operator.OperatorException;
import jakarta.inject.Singleton;
import java.util.List;
import org.jboss.logging.Logger;

/** Starts and stops the operator. Every replica fills its caches; only the leader reconciles and runs timed tasks. */
@Singleton
public final class OperatorRole {

    private static final Logger LOG = Logger.getLogger(OperatorRole.class);

    private final Operator operator;
    private final ClusterCache cluster;
    private final ChangeRouter router;
    private final LeaderElection election;
    private final LeaderTasks tasks;
    private final OperatorMetrics metrics;
    private final ProviderChecks providerChecks;

    OperatorRole(
            Operator operator,
            ClusterCache cluster,
            ChangeRouter router,
            LeaderElection election,
            LeaderTasks tasks,
            OperatorMetrics metrics,
            ProviderChecks providerChecks) {
        this.operator = operator;
        this.cluster = cluster;
        this.router = router;
        this.election = election;
        this.tasks = tasks;
        this.metrics = metrics;
        this.providerChecks = providerChecks;
    }

    public void start() {
        cluster.connect();
        if (!cluster.watchesProviders()) {
            LOG.warn(
                    "ModelProviders are off, because the CRD modelproviders.tenure.dev is not installed or the"
                            + " operator may not read it. To use them, apply crds/modelproviders.yaml and the chart's RBAC rules");
            // The SDK looks its reconcilers up when it is first used, which is below.
            System.setProperty(ModelProviderReconciler.CRD_MISSING, "true");
        }
        try {
            operator.start();
        } catch (OperatorException e) {
            throw new CommandException("The operator cannot start: "
                    + requireNonNullElse(e.getCause(), e).getMessage());
        }
        metrics.registerForEveryReplica();
        election.whenLeading(this::lead, tasks.executor);
    }

    private void lead() {
        tasks.loadState();
        router.openQueues();
        metrics.registerForLeader();
        tasks.startSweeping();
    }

    /** The kinds that are no longer watched. The SDK ends the process itself when one of its own watches dies. */
    public List<String> deadWatches() {
        return cluster.deadWatches();
    }

    public void stop() {
        election.resign(() -> {
            tasks.executor.shutdownNow();
            operator.stop();
            cluster.close();
            providerChecks.close();
            tasks.removeLeaderMarker();
        });
    }
}
