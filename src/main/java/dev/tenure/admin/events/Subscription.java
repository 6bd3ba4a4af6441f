package dev.tenure.admin.events;

import dev.tenure.registry.lookup.LiveEvent;
import dev.tenure.token.Permission;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a socket has joined, and what its token could read by REST when that was last checked.
 *
 * @param tenant null for all tenants and the platform
 * @param projects null for a caller who is not limited to projects
 * @param tenantsRead the tenants whose rows the check has read
 * @param memberOf the tenant of the membership or service account; null for an outside issuer's token
 * @param endsAt when the token or the session expires
 */
record Subscription(
        @Nullable EventTenant tenant,
        Set<Permission> permissions,
        @Nullable Set<String> projects,
        Set<String> tenantsRead,
        @Nullable String memberOf,
        @Nullable UUID session,
        Instant endsAt) {

    /** The tenant under whose id the socket gets this event, or empty if it does not get it. */
    Optional<String> shownTenant(Delivery delivery) {
        LiveEvent event = delivery.event();
        if (tenant == null) {
            return Optional.of(event.tenant());
        }
        boolean inReach = projects == null
                ? delivery.tenant().ids().contains(tenant.id())
                : event.tenant().equals(tenant.id());
        if (inReach) {
            return mayRead(delivery) ? Optional.of(event.tenant()) : Optional.empty();
        }
        // The list of models shows a provider of the platform or of an ancestor as the tenant's own choice.
        return event.data() instanceof LiveEvent.HealthChanged health && listsProvider(tenant, health, delivery)
                ? Optional.of(tenant.id())
                : Optional.empty();
    }

    private boolean mayRead(Delivery delivery) {
        LiveEvent.Data data = delivery.event().data();
        if (data instanceof LiveEvent.TenantUpdated) {
            return permissions.contains(Permission.TENANTS_LIST);
        } else if (data instanceof LiveEvent.UsageUpdated) {
            return permissions.contains(Permission.TENANTS_LIST) && projects == null;
        } else if (delivery.tenant().deleted()) {
            return false;
        } else if (data instanceof LiveEvent.AgentUpdated agent) {
            return permissions.contains(Permission.AGENTS_READ)
                    && (projects == null || projects.contains(agent.project()));
        } else if (data instanceof LiveEvent.HealthChanged health) {
            return permissions.contains(Permission.MODELS_MANAGE) || listsProvider(delivery.tenant(), health, delivery);
        } else if (data instanceof LiveEvent.RoutingOptimized) {
            return permissions.contains(Permission.TENANTS_LIST);
        }
        return data instanceof LiveEvent.FindingAdded && permissions.contains(Permission.AUDIT_READ);
    }

    private boolean listsProvider(EventTenant viewer, LiveEvent.HealthChanged health, Delivery delivery) {
        return permissions.contains(Permission.TENANTS_LIST)
                && viewer.isOffered(health.modelProvider(), delivery.providers());
    }
}
