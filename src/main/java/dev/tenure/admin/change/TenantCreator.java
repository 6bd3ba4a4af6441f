package dev.tenure.admin.change;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.change.WriteRunner.Checked;
import dev.tenure.crd.Annotations;
import dev.tenure.crd.Finalizers;
import dev.tenure.crd.Routing;
import dev.tenure.crd.Tenant;
import dev.tenure.crd.TenantSpec;
import dev.tenure.http.ApiException;
import dev.tenure.manifest.Ancestry;
import dev.tenure.manifest.TenantModel;
import dev.tenure.registry.Actor;
import dev.tenure.registry.mirror.RowOrigin;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.StoredTenant;
import dev.tenure.registry.tenant.TenantRow;
import dev.tenure.settings.ApiSettings;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Creates and restores tenants, one at a time across all replicas, so that no cap is passed in a race. */
public final class TenantCreator {
    /** The tenant that is reserved for the platform itself. */
    public static final String SYSTEM = "system";

    private final WriteContext writes;
    private final int maxTenants;
    private final int maxDescendants;
    private final boolean mayReadProviders;

    public TenantCreator(WriteContext writes, ApiSettings settings) {
        this.writes = writes;
        this.maxTenants = settings.maxTenants();
        this.maxDescendants = settings.maxDescendants();
        this.mayReadProviders = settings.allowsCustomProviders();
    }

    /** Throws {@code taken} if the id is not free. */
    public void create(Caller caller, String id, JsonNode spec, Optional<StoredAncestry> parent, ApiException taken) {
        Tenant draft = writes.tenants.draft(id, spec);
        TenantModel model = TenantModel.of(draft, writes.plans);
        if (!caller.isAdmin()) {
            writes.delegation.checkTenant(caller.tenant(), null, model);
            RoutingRules.checkDescendant(
                    RoutingRules.policyOf(requireNonNull(caller.home())),
                    Routing.INHERITED,
                    RoutingRules.of(model.spec()));
        }
        // An id that a flow is offered to is reserved, because whoever took it would get that flow.
        if (id.equals(SYSTEM)
                || id.equals(SignUpTenantCreator.PARENT)
                || isNamedByAModelProvider(id)
                || (!caller.isAdmin() && writes.flows.names(id))) {
            throw taken;
        }
        add(caller.actor(), () -> {
            if (isTaken(id)) {
                throw taken;
            }
            requireRoom(caller, parent);
            if (!caller.isAdmin()) {
                parent.ifPresent(this::requireFewDeleted);
            }
            writes.tenants.tryCreate(draft);
            // The intent goes to the parent's audit log. If the creation failed, the id's own log would show its next
            // owner who had tried.
            String log = parent.map(StoredAncestry::id).orElse(SYSTEM);
            return new Checked(
                    log,
                    "tenant.create",
                    id,
                    ResourceClient.ofSpec(spec),
                    () -> createResourceAndRow(draft, parent, caller.actor()));
        });
    }

    /** Recreates the resource from its row, with its blocks. */
    public void restore(Caller caller, StoredAncestry deleted) {
        add(caller.actor(), () -> {
            StoredAncestry target = writes.reload(deleted);
            Tenant draft = restorable(target);
            TenantModel model = TenantModel.of(draft, writes.plans);
            if (!caller.isAdmin()) {
                writes.delegation.checkPlan(caller.tenant().row(), model.plan());
            }
            requireRoom(caller, target.parent());
            // Its agents stopped counting against the ancestors' limits when it was deleted.
            target.parent()
                    .ifPresent(parent -> writes.requireWithinMaxAgents(
                            parent,
                            writes.agents.with("spec.tenant", target.id()).size()));
            return new Checked(
                    target.id(), "tenant.restore", target.id(), JsonNodeFactory.instance.objectNode(), () -> {
                        removeOldResource(target.id());
                        createResourceAndRow(draft, target.parent(), caller.actor());
                    });
        });
        new DescendantActivator(writes).under(deleted.id(), caller.actor());
    }

    /** Makes {@code system} if it has neither a row nor a resource, or has been deleted. */
    void ensureSystem(Actor actor) {
        if (writes.tree
                .ancestry(SYSTEM)
                .filter(found -> !found.tenant().isDeleted())
                .isPresent()) {
            return;
        }
        JsonNode spec = JsonNodeFactory.instance
                .objectNode()
                .put("displayName", "System")
                .put("plan", "enterprise");
        Tenant draft = writes.tenants.draft(SYSTEM, spec);
        TenantModel.of(draft, writes.plans);
        exclusively(() -> {
            if (writes.tenants.find(SYSTEM).isEmpty()) {
                createResourceAndRow(draft, Optional.empty(), actor);
            }
        });
    }

    private void add(Actor actor, Supplier<Checked> check) {
        exclusively(() -> writes.runner.run("", actor, check));
    }

    void exclusively(Runnable work) {
        writes.runner.withLock("", () -> writes.tree.withTenantCreationLock(work));
    }

    private boolean isTaken(String id) {
        return writes.tree.isIdTaken(id)
                || writes.tenants.find(id).isPresent()
                || !writes.tenants.with("spec.parent", id).isEmpty()
                || !writes.agents.with("spec.tenant", id).isEmpty();
    }

    /** A model provider that has never been ready has no row, so the resources are read too if the account may. */
    private boolean isNamedByAModelProvider(String id) {
        return writes.providerGrants.names(id)
                || (mayReadProviders
                        && (!writes.providers.with("spec.tenant", id).isEmpty()
                                || writes.providers.with("spec.tenant", ModelProviderId.PLATFORM).stream()
                                        .anyMatch(provider ->
                                                provider.getSpec().offeredTo().contains(id))));
    }

    /** Descendants are counted for the whole tree. Otherwise each descendant could have the full number again. */
    private void requireRoom(Caller caller, Optional<StoredAncestry> parent) {
        parent.ifPresent(above -> {
            if (above.chain().size() > Ancestry.MAX_ANCESTORS) {
                throw ApiException.invalid("parent", "a tenant has at most " + Ancestry.MAX_ANCESTORS + " ancestors");
            }
            if (!caller.isAdmin() && writes.tree.countDescendants(above.root().id()) >= maxDescendants) {
                throw ApiException.forbidden("A tenant has at most " + maxDescendants + " descendants");
            }
        });
        requireRoomOnPlatform();
    }

    void requireRoomOnPlatform() {
        if (writes.tree.countTenants() >= maxTenants) {
            throw new ApiException(409, "ORG_LIMIT_REACHED", "The platform has reached its limit of tenants");
        }
    }

    /** Each deleted tenant keeps its rows and its namespace. */
    private void requireFewDeleted(StoredAncestry parent) {
        if (writes.tree.countDeletedDescendants(parent.root().id()) >= writes.maxRetained) {
            throw new ApiException(
                    409,
                    "LIMIT_REACHED",
                    "The tree of tenants has reached its limit of " + writes.maxRetained + " deleted tenants");
        }
    }

    private Tenant restorable(StoredAncestry target) {
        StoredTenant entry = target.tenant();
        if (!entry.isDeleted()) {
            throw notDeleted();
        }
        TenantSpec spec = entry.spec().orElseThrow(() -> notRestorable("its row is damaged"));
        if (entry.purged() || spec.deletionPolicy() == TenantSpec.DeletionPolicy.DELETE) {
            throw notRestorable("its data was removed with it");
        }
        if (spec.parent() != null
                && target.parent()
                        .filter(parent -> !parent.tenant().isDeleted())
                        .isEmpty()) {
            throw notRestorable("its parent is deleted; restore that first");
        }
        Tenant draft = writes.tenants.draft(entry.id(), entry.row().spec());
        if (entry.row().blockedBy() != null) {
            draft.getMetadata()
                    .getAnnotations()
                    .put(Annotations.BLOCKED_BY, entry.row().blockedBy());
        }
        return draft;
    }

    /** Removes the finalizer of the old resource. The operator need not stop agents that are about to be restored. */
    private void removeOldResource(String id) {
        writes.tenants.find(id).ifPresent(old -> {
            if (!old.isMarkedForDeletion()) {
                throw notDeleted();
            }
            if (!old.getFinalizers().equals(List.of(Finalizers.CLEANUP))
                    || old.getSpec().deletionPolicy() == TenantSpec.DeletionPolicy.DELETE) {
                throw notRestorable("its deletion is still under way");
            }
            ObjectNode patch = JsonNodeFactory.instance.objectNode();
            patch.putObject("metadata").putNull("finalizers");
            writes.tenants.patch(old, patch);
        });
    }

    void createResourceAndRow(Tenant draft, Optional<StoredAncestry> parent, Actor actor) {
        writes.tenantRows.rewrite(draft.getMetadata().getName(), actor, stored -> {
            Tenant made = writes.tenants.create(draft);
            TenantModel model = TenantModel.of(made, writes.plans);
            return TenantRow.of(
                    made,
                    model.limits(),
                    model.plan().agentRates(),
                    parent.map(StoredAncestry::ids).orElse(List.of()),
                    RowStatusRules.of(made, parent),
                    RowOrigin.UNCLAIMED);
        });
    }

    private static ApiException notDeleted() {
        return new ApiException(409, "TENANT_NOT_DELETED", "The tenant is not deleted");
    }

    private static ApiException notRestorable(String why) {
        return new ApiException(409, "NOT_RESTORABLE", "The tenant cannot be restored: " + why);
    }
}
