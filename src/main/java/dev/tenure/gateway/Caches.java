package dev.tenure.gateway;

import dev.tenure.gateway.auth.CachedRows;
import dev.tenure.gateway.auth.MemberRows;
import dev.tenure.gateway.jobs.Jobs;
import dev.tenure.gateway.metering.SpendTracker;
import dev.tenure.gateway.models.CatalogueCache;
import dev.tenure.gateway.provider.HealthTracker;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.RegistryUnavailableException;
import dev.tenure.registry.lookup.ChangeFeed;
import dev.tenure.registry.lookup.FailureNotice;
import java.util.UUID;
import java.util.concurrent.Executor;
import org.jboss.logging.Logger;

/** Keeps the gateway's caches in step with the registry, by its notifications and by reloading them now and then. */
final class Caches implements ChangeFeed.Listener {
    private static final Logger LOG = Logger.getLogger(Caches.class);

    private final CachedRows rows;
    private final MemberRows members;
    private final CatalogueCache catalogues;
    private final SpendTracker spend;
    private final HealthTracker health;
    private final Jobs jobs;
    private final Executor executor;

    Caches(
            CachedRows rows,
            MemberRows members,
            CatalogueCache catalogues,
            SpendTracker spend,
            HealthTracker health,
            Jobs jobs,
            Executor executor) {
        this.rows = rows;
        this.members = members;
        this.catalogues = catalogues;
        this.spend = spend;
        this.health = health;
        this.jobs = jobs;
        this.executor = executor;
    }

    /** Reloads all cached rows, in case a notification was lost. Returns whether the registry could be read. */
    boolean refresh() {
        health.evictIdle();
        try {
            rows.refresh();
            members.refresh();
            catalogues.refresh();
            spend.refresh();
            return true;
        } catch (RegistryUnavailableException e) {
            LOG.warnf("The cache was not refreshed, so calls use the cached rows: %s", e.getMessage());
            return false;
        }
    }

    @Override
    public void keyChanged(String id) {
        rows.keyChanged(id);
    }

    @Override
    public void agentChanged(AgentId id) {
        rows.agentChanged(id);
    }

    @Override
    public void tenantChanged(String id) {
        rows.tenantChanged(id);
        members.membersChanged(id);
    }

    @Override
    public void sessionChanged(UUID id) {
        members.sessionChanged(id);
    }

    @Override
    public void membersChanged(String tenantId) {
        members.membersChanged(tenantId);
    }

    @Override
    public void modelProvidersChanged(String owner) {
        catalogues.ownerChanged(owner);
        jobs.modelProvidersChanged(owner);
    }

    @Override
    public void providerFailed(FailureNotice notice) {
        health.received(notice);
    }

    @Override
    public void reconnected() {
        executor.execute(new LoggedTask("Refreshing the cache", this::refresh));
    }
}
