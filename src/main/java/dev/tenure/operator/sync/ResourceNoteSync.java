package dev.tenure.operator.sync;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.GitOpsMarks;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Status;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.reconcile.PassListener;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.agent.StallReason;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.note.ResourceNote;
import dev.tenure.registry.note.ResourceNoteRepository;
import dev.tenure.registry.note.ResourceNoteRepository.NoteKey;
import io.fabric8.kubernetes.api.model.HasMetadata;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps the registry's notes of resources up to date. A note that has not changed costs no query. */
@Singleton
final class ResourceNoteSync implements PassListener {
    private static final Logger LOG = Logger.getLogger(ResourceNoteSync.class);

    /** The registry may have been restored, and a resource may have been deleted without a pass. */
    private static final Duration RELOAD_INTERVAL = Duration.ofMinutes(10);

    private final Database database;
    private final ResourceNoteRepository notes;
    private final ClusterCache cluster;
    private final Clock clock;
    private volatile Map<NoteKey, ResourceNote> stored = new ConcurrentHashMap<>();
    private volatile Instant reloadAt = Instant.MIN;

    ResourceNoteSync(Database database, ClusterCache cluster, Clock clock) {
        this.database = database;
        this.notes = new ResourceNoteRepository(database);
        this.cluster = cluster;
        this.clock = clock;
    }

    @Override
    public void passed(HasMetadata resource, @Nullable Status status) {
        // No pass waits for the registry on account of a note. The next one writes it.
        if (!database.isUp()) {
            return;
        }
        var key = new NoteKey(resource.getKind(), resource.getMetadata().getName());
        ResourceNote note = status == null ? null : noteOf(resource, status);
        try {
            if (isReloadDue()) {
                reload();
            }
            if (note == null || note.isEmpty()) {
                if (stored.containsKey(key)) {
                    delete(key);
                }
            } else if (!note.equals(stored.get(key))) {
                notes.save(key, note);
                stored.put(key, note);
            }
        } catch (RegistryUnavailableException e) {
            LOG.debugf(e, "The note of %s %s is left to its next pass", key.kind(), key.name());
        }
    }

    private boolean isReloadDue() {
        return !clock.instant().isBefore(reloadAt);
    }

    /** Other passes wait for it, or they would write again the notes that the registry has. */
    private synchronized void reload() {
        if (isReloadDue()) {
            stored = new ConcurrentHashMap<>(notes.all());
            stored.keySet().stream().filter(key -> !exists(key)).toList().forEach(this::delete);
            reloadAt = clock.instant().plus(RELOAD_INTERVAL);
        }
    }

    private void delete(NoteKey key) {
        notes.delete(key);
        stored.remove(key);
    }

    private boolean exists(NoteKey key) {
        return switch (key.kind()) {
            case "Tenant" -> cluster.tenants().find(key.name()).isPresent();
            case "AgentInstance" -> cluster.agents().find(key.name()).isPresent();
            default -> cluster.providers().find(key.name()).isPresent();
        };
    }

    private static ResourceNote noteOf(HasMetadata resource, Status status) {
        StallReason stall = status.conditions().stream()
                .filter(condition ->
                        condition.type().equals("Stalled") && condition.status().equals("True"))
                .findFirst()
                .map(condition -> new StallReason(condition.reason(), condition.message()))
                .orElse(null);
        return new ResourceNote(
                tenantOf(resource),
                resource.getMetadata().getUid(),
                GitOpsMarks.isManaged(resource.getMetadata()),
                stall);
    }

    private static String tenantOf(HasMetadata resource) {
        if (resource instanceof AgentInstance agent) {
            return agent.getSpec().tenant();
        } else if (resource instanceof ModelProvider provider) {
            return Objects.requireNonNullElse(provider.getSpec().tenant(), ModelProviderId.PLATFORM);
        }
        return resource.getMetadata().getName();
    }
}
