package dev.tenure.operator.reconcile;

import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;

import dev.tenure.crd.Status;
import dev.tenure.operator.cluster.ResourceCache;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Runs a pass, writes the status if it changed, and returns the delay until the next pass. */
@Singleton
public final class PassRunner {

    final WorkQueues queues;
    private final StatusWriter statuses;
    private final RequeueSchedule schedule;
    private final ResourceStates resourceStates;
    private final PassListener listener;
    private final MeterRegistry meters;
    private final Clock clock;

    PassRunner(
            WorkQueues queues,
            StatusWriter statuses,
            RequeueSchedule schedule,
            ResourceStates resourceStates,
            PassListener listener,
            MeterRegistry meters,
            Clock clock) {
        this.listener = listener;
        this.queues = queues;
        this.statuses = statuses;
        this.schedule = schedule;
        this.resourceStates = resourceStates;
        this.meters = meters;
        this.clock = clock;
    }

    Timer timer(String kind) {
        return Timer.builder("tenure.operator.pass")
                .tag("kind", kind)
                .serviceLevelObjectives(Stream.of(1, 5, 25, 100, 500, 2_500, 10_000)
                        .map(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(meters);
    }

    /** If the steps return no status for a resource that is being deleted, this removes its finalizer. */
    <S extends Status, R extends CustomResource<?, S>> Duration run(
            R resource, ResourceCache<R> cache, BiFunction<R, Pass, Optional<S>> steps) {
        Pass pass = new Pass(resourceStates.of(resource), clock);
        S status = steps.apply(resource, pass).orElse(null);
        try {
            if (status == null) {
                if (resource.isMarkedForDeletion()) {
                    statuses.removeFinalizer(resource);
                    listener.passed(resource, null);
                }
                return schedule.resync();
            } else if (!status.equals(resource.getStatus())) {
                cache.remember(statuses.write(resource, status));
            }
            listener.passed(resource, status);
            return schedule.after(pass, status);
        } catch (KubernetesClientException e) {
            if (e.getCode() != HTTP_CONFLICT && e.getCode() != HTTP_NOT_FOUND) {
                throw e;
            }
            // The resource was changed or deleted after it was read.
            return RequeueSchedule.FIRST_RETRY;
        }
    }
}
