package dev.tenure.admin.change;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.change.WriteRunner.Checked;
import dev.tenure.crd.Routing;
import dev.tenure.crd.Tenant;
import dev.tenure.crd.TenantSpec;
import dev.tenure.http.ApiException;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.manifest.TenantModel;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.registry.tenant.TenantRow;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Edits, blocks and deletes tenants. */
public record TenantEditor(WriteContext writes) {
    /** {@code patchOf} computes the merge patch from the current spec, again on each retry. */
    public void update(Caller caller, StoredAncestry target, Function<TenantSpec, ObjectNode> patchOf) {
        edit(caller, target, "tenant.update", live -> ResourceClient.ofSpec(patchOf.apply(live.getSpec())));
    }

    /** Works like {@link #update}, and also lifts every block. Only the administrator may call it. */
    public void updateAndUnblock(Caller caller, StoredAncestry target, ObjectNode spec) {
        edit(
                caller,
                target,
                "tenant.update",
                live -> BlockRules.lift(caller, target, live).set("spec", spec));
    }

    public void block(Caller caller, StoredAncestry target) {
        caller.requireAbove(target, "block");
        requireNotSystem(target, "blocked");
        edit(caller, target, "tenant.block", live -> BlockRules.add(caller, live));
    }

    public void unblock(Caller caller, StoredAncestry target) {
        caller.requireAbove(target, "unblock");
        edit(caller, target, "tenant.unblock", live -> BlockRules.lift(caller, target, live));
    }

    /** Throws {@code gone} if the tenant is already deleted. */
    public void delete(Caller caller, StoredAncestry named, ApiException gone) {
        caller.requireAbove(named, "delete");
        requireNotSystem(named, "deleted");
        writes.runner.run(named.id(), caller.actor(), () -> {
            StoredAncestry target = writes.reload(named);
            if (target.tenant().isDeleted()) {
                throw gone;
            }
            Tenant live = live(caller, target);
            GitOps.requireUnmanaged(live);
            requireSoftDeletion(live.getSpec());
            return new Checked(target.id(), "tenant.delete", target.id(), JsonNodeFactory.instance.objectNode(), () -> {
                writeWithRow(
                        caller,
                        target,
                        () -> {
                            writes.tenants.delete(live);
                            return live;
                        },
                        row -> row.withStatus(RowStatus.DELETED));
                // This marks the tenant's agents as deleted too.
                writes.tenantRows.markDeleted(target.id(), live.getMetadata().getUid(), caller.actor());
            });
        });
    }

    private void edit(Caller caller, StoredAncestry named, String action, Function<Tenant, ObjectNode> patchOf) {
        writes.runner.run(named.id(), caller.actor(), () -> {
            StoredAncestry target = writes.reload(named);
            if (target.tenant().isDeleted()) {
                throw ApiException.notFound("tenant");
            }
            Tenant live = live(caller, target);
            ObjectNode patch = patchOf.apply(live);
            if (patch.has("spec")) {
                check(caller, target, live, writes.tenants.tryPatch(live, patch));
            }
            return new Checked(
                    target.id(),
                    action,
                    target.id(),
                    patch,
                    () -> writeWithRow(
                            caller, target, () -> writes.tenants.patch(live, patch), UnaryOperator.identity()));
        });
        if (!named.isOpen()) {
            new DescendantActivator(writes).under(named.id(), caller.actor());
        }
    }

    /** The caller's access was checked against rows, so it does not hold if the resource has another parent by now. */
    private Tenant live(Caller caller, StoredAncestry target) {
        Tenant live = writes.tenants.of(target.tenant().row(), target.id());
        if (!caller.isAdmin() && hasMoved(live, target.tenant().row())) {
            throw ResourceClient.registryIsBehind();
        }
        return live;
    }

    private void check(Caller caller, StoredAncestry target, Tenant live, Tenant wanted) {
        TenantSpec before = live.getSpec();
        TenantSpec after = wanted.getSpec();
        if (before.equals(after)) {
            return;
        }
        GitOps.requireUnmanaged(live);
        if (hasMoved(live, target.tenant().row())) {
            throw ResourceClient.registryIsBehind();
        }
        if (after.suspended() || !after.plan().equals(before.plan())) {
            requireNotSystem(target, "suspended, or moved to another plan");
        }
        TenantModel model = TenantModel.of(wanted, writes.plans);
        if (!caller.isAdmin()) {
            writes.delegation.checkTenant(caller.tenant(), before, model);
            checkRouting(caller, target, RoutingRules.of(before), RoutingRules.of(after));
        }
        requireNoAgentLosesItsProject(target.id(), before, after);
    }

    private static void checkRouting(Caller caller, StoredAncestry target, Routing before, Routing after) {
        if (caller.belongsTo(target.id())) {
            RoutingRules.checkOwn(target.parent().map(RoutingRules::chainOf).orElse(List.of()), before, after);
        } else {
            RoutingRules.checkDescendant(RoutingRules.policyOf(requireNonNull(caller.home())), before, after);
        }
    }

    private void requireNoAgentLosesItsProject(String tenantId, TenantSpec before, TenantSpec after) {
        Set<String> removed =
                before.projects().stream().map(TenantSpec.Project::id).collect(Collectors.toCollection(HashSet::new));
        after.projects().forEach(project -> removed.remove(project.id()));
        removed.remove(TenantSpec.DEFAULT_PROJECT);
        if (!removed.isEmpty()
                && writes.agents.with("spec.tenant", tenantId).stream()
                        .anyMatch(agent -> !agent.isMarkedForDeletion()
                                && removed.contains(agent.getSpec().project()))) {
            throw new ApiException(409, "PROJECT_IN_USE", "A project that would be removed still has agents");
        }
    }

    private void writeWithRow(
            Caller caller, StoredAncestry target, Supplier<Tenant> write, UnaryOperator<TenantRow> adjust) {
        writes.tenantRows.rewrite(target.id(), caller.actor(), stored -> {
            TenantRow before = stored.orElseThrow(ResourceClient::registryIsBehind);
            Tenant written = write.get();
            return adjust.apply(rowOf(written, before, target.parent()));
        });
    }

    /** A stalled tenant can be blocked too. Its row then keeps the last valid spec. */
    private TenantRow rowOf(Tenant tenant, TenantRow before, Optional<StoredAncestry> parent) {
        RowStatus status = RowStatusRules.of(tenant, parent);
        TenantRow kept = before.withBlockersOf(tenant).withStatus(status);
        List<String> ancestors = before.closures().entrySet().stream()
                .filter(closure -> closure.getValue() > 0)
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
        if (hasMoved(tenant, before)) {
            return kept;
        }
        try {
            TenantModel model = TenantModel.of(tenant, writes.plans);
            return TenantRow.of(
                    tenant,
                    model.limits(),
                    model.plan().agentRates(),
                    ancestors,
                    status,
                    before.origin().clusterId());
        } catch (InvalidSpecException stalled) {
            return kept;
        }
    }

    private static boolean hasMoved(Tenant live, TenantRow row) {
        return !Objects.equals(live.getSpec().parent(), row.parentId());
    }

    private static void requireNotSystem(StoredAncestry target, String what) {
        if (target.id().equals(TenantCreator.SYSTEM)) {
            throw ApiException.forbidden("The tenant system is reserved, and cannot be " + what);
        }
    }

    private static void requireSoftDeletion(TenantSpec spec) {
        if (spec.deletionProtection()) {
            throw new ApiException(409, "DELETION_REFUSED", "The tenant has deletionProtection");
        } else if (spec.deletionPolicy() == TenantSpec.DeletionPolicy.DELETE) {
            throw new ApiException(
                    409, "DELETION_REFUSED", "Under deletionPolicy: Delete, the tenant's data would be lost");
        }
    }
}
