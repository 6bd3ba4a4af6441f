package dev.tenure.operator;

import static java.net.HttpURLConnection.HTTP_CONFLICT;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.tenure.crd.Finalizers;
import dev.tenure.crd.Status;
import dev.tenure.operator.cluster.Store;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import io.javaoperatorsdk.operator.api.config.ControllerConfigurationOverrider;
import io.javaoperatorsdk.operator.api.reconciler.Cleaner;
import io.javaoperatorsdk.operator.api.reconciler.Context;
import io.javaoperatorsdk.operator.api.reconciler.DeleteControl;
import io.javaoperatorsdk.operator.api.reconciler.EventSourceContext;
import io.javaoperatorsdk.operator.api.reconciler.Reconciler;
import io.javaoperatorsdk.operator.api.reconciler.UpdateControl;
import io.javaoperatorsdk.operator.processing.event.source.EventSource;
import io.javaoperatorsdk.operator.processing.retry.GenericRetry;
import io.micrometer.core.instrument.Timer;
import io.quarkiverse.operatorsdk.runtime.api.ConfigurableReconciler;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Joins a reconciler to the SDK: it runs a pass on the newest resource, writes a changed status, and plans the next. */
abstract class ResourceReconciler<S extends Status, R extends CustomResource<?, S>>
        implements Reconciler<R>, Cleaner<R>, ConfigurableReconciler<R> {

    private final Store<R> store;
    private final Trigger<R> trigger;
    private final StatusWriter statuses;
    private final Schedule schedule;
    private final Timer passes;

    /** The SDK forgets a pass once its resource is gone, and would begin a namesake's beside it. */
    private final LoadingCache<String, Object> turns =
            Caffeine.newBuilder().weakValues().build(name -> new Object());

    ResourceReconciler(Store<R> store, Trigger<R> trigger, StatusWriter statuses, Schedule schedule, Timer passes) {
        this.passes = passes;
        this.store = store;
        this.trigger = trigger;
        this.statuses = statuses;
        this.schedule = schedule;
    }

    /** The resource's status after one pass, or nothing if it is too early to tell and a trigger will follow. */
    abstract Optional<S> converge(R resource);

    /** The resource's status while its removal goes on, or nothing once it is done. */
    abstract Optional<S> remove(R resource);

    @Override
    public UpdateControl<R> reconcile(R queued, Context<R> context) {
        return UpdateControl.<R>noUpdate().rescheduleAfter(inTurn(queued, this::pass));
    }

    /** The SDK removes a finalizer by name, so it can hit a namesake, and then ignores that one for good. */
    @Override
    public DeleteControl cleanup(R queued, Context<R> context) {
        Duration next = inTurn(
                queued,
                resource -> remove(resource)
                        .map(status -> settle(resource, status))
                        .orElseGet(() -> release(resource, context.getClient())));
        return DeleteControl.noFinalizerRemoval().rescheduleAfter(next);
    }

    @Override
    public List<EventSource<?, R>> prepareEventSources(EventSourceContext<R> context) {
        return List.of(trigger);
    }

    @Override
    public void updateConfigurationFrom(ControllerConfigurationOverrider<R> configuration) {
        configuration
                .withFinalizer(Finalizers.CLEANUP)
                .withItemStore(store)
                .withInformerListLimit(500L)
                .withRetry(new GenericRetry()
                        .setInitialInterval(Schedule.FIRST_RETRY.toMillis())
                        .setMaxInterval(Schedule.LAST_RETRY.toMillis())
                        .withoutMaxAttempts());
    }

    /** The SDK may be ahead of the store by a finalizer, and the store ahead of the SDK by anything. */
    private Duration inTurn(R queued, Function<R, Duration> work) {
        trigger.awaitOpen();
        String name = queued.getMetadata().getName();
        synchronized (turns.get(name)) {
            store.remember(queued);
            R newest = store.find(name).orElse(queued);
            boolean replaced =
                    !newest.getMetadata().getUid().equals(queued.getMetadata().getUid());
            return replaced ? Schedule.FIRST_RETRY : work.apply(newest);
        }
    }

    private Duration pass(R resource) {
        Timer.Sample pass = Timer.start();
        Duration next = resource.isMarkedForDeletion()
                ? Duration.ZERO
                : converge(resource).map(status -> settle(resource, status)).orElseGet(schedule::resync);
        pass.stop(passes);
        return next;
    }

    private Duration settle(R resource, S status) {
        boolean current = status.equals(resource.getStatus())
                || unlessOutdated(() -> store.remember(statuses.write(resource, status)));
        return current ? schedule.after(resource, status) : Schedule.FIRST_RETRY;
    }

    private Duration release(R resource, KubernetesClient client) {
        ObjectNode patch = JsonNodeFactory.instance.objectNode();
        ArrayNode others = patch.putObject("metadata")
                .put("resourceVersion", resource.getMetadata().getResourceVersion())
                .putArray("finalizers");
        resource.getFinalizers().stream()
                .filter(name -> !name.equals(Finalizers.CLEANUP))
                .forEach(others::add);
        return unlessOutdated(
                        () -> client.resource(resource).patch(PatchContext.of(PatchType.JSON_MERGE), patch.toString()))
                ? schedule.resync()
                : Schedule.FIRST_RETRY;
    }

    /** False if the resource has changed or gone since it was read. */
    private static boolean unlessOutdated(Runnable write) {
        try {
            write.run();
            return true;
        } catch (KubernetesClientException e) {
            if (e.getCode() != HTTP_CONFLICT && e.getCode() != HTTP_NOT_FOUND) {
                throw e;
            }
            return false;
        }
    }
}
