package dev.tenure.admin.change;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.change.WriteRunner.Checked;
import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.AgentSpec;
import dev.tenure.crd.Tenant;
import dev.tenure.flow.Flow;
import dev.tenure.flow.RoutedModels;
import dev.tenure.http.ApiException;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.manifest.AgentModel;
import dev.tenure.manifest.FlowSource;
import dev.tenure.manifest.TenantModel;
import dev.tenure.plan.Plan;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.agent.AgentRow;
import dev.tenure.registry.agent.StallReason;
import dev.tenure.registry.mirror.RowOrigin;
import dev.tenure.registry.model.StoredProvider;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.routing.ProviderDefinition;
import dev.tenure.routing.check.OfferedModels;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Creates, edits and deletes agents. It refuses a change that would stall the agent, unless only a variable or a model
 * is missing, or its model has been withdrawn.
 */
public record AgentEditor(WriteContext writes) {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int MAX_PREFIX = 40;

    /** These cannot stall an agent, so they can be changed on one that is stalled. */
    private static final Set<String> FIELDS_THAT_CANNOT_STALL =
            Set.of("suspended", "limits", "displayName", "description");

    /** A portal installs an agent first, and fills these in later. */
    private static final Set<String> TOLERATED_STALL_REASONS = Set.of("MissingVariable", "ModelNotChosen");

    public AgentId create(Caller caller, StoredAncestry named, ObjectNode requested) {
        AgentId id = new AgentId(named.id(), newId(named.id()));
        // The whole tree shares one lock, because all of its agents count against the root's limit.
        writes.runner.run(named.root().id() + "/", caller.actor(), () -> {
            StoredAncestry tenant = writes.reload(named);
            ObjectNode spec = completed(caller, tenant, requested, null).put("tenant", tenant.id());
            AgentInstance draft = writes.agents.draft(id.agentId(), spec);
            AgentInstance wanted = writes.agents.tryCreate(draft);
            checkLimits(caller, tenant, AgentSpec.Limits.NONE, wanted);
            StallReason stall = checkFlow(caller, tenant, null, wanted, requested);
            writes.requireRoomForAgents(tenant, 1);
            return new Checked(
                    tenant.id(),
                    "agent.create",
                    id.agentId(),
                    ResourceClient.ofSpec(spec),
                    () -> writeWithRow(caller, tenant, id, earlier -> stall, () -> writes.agents.create(draft)));
        });
        return id;
    }

    public void update(Caller caller, StoredAncestry named, AgentId id, ObjectNode requested) {
        writes.runner.run(lockName(id), caller.actor(), () -> {
            StoredAncestry tenant = writes.reload(named);
            AgentInstance live = live(id);
            ObjectNode patch = ResourceClient.ofSpec(completed(caller, tenant, requested, live.getSpec()));
            AgentInstance wanted = writes.agents.tryPatch(live, patch);
            boolean changes = !wanted.getSpec().equals(live.getSpec());
            if (changes) {
                GitOps.requireUnmanaged(live);
                checkLimits(caller, tenant, live.getSpec().limits(), wanted);
            }
            boolean mayStall = changes
                    && requested.propertyStream().anyMatch(field -> !FIELDS_THAT_CANNOT_STALL.contains(field.getKey()));
            StallReason stall = mayStall ? checkFlow(caller, tenant, live.getSpec(), wanted, requested) : null;
            return new Checked(
                    id.tenantId(),
                    "agent.update",
                    id.agentId(),
                    patch,
                    () -> writeWithRow(
                            caller,
                            tenant,
                            id,
                            earlier -> mayStall ? stall : earlier,
                            () -> writes.agents.patch(live, patch)));
        });
    }

    public void delete(Caller caller, AgentId id) {
        writes.runner.run(lockName(id), caller.actor(), () -> {
            AgentInstance live = live(id);
            GitOps.requireUnmanaged(live);
            return new Checked(
                    id.tenantId(),
                    "agent.delete",
                    id.agentId(),
                    JsonNodeFactory.instance.objectNode(),
                    () -> writes.agentRows.rewrite(id, caller.actor(), stored -> {
                        AgentRow row = stored.orElseThrow(ResourceClient::registryIsBehind);
                        writes.agents.delete(live);
                        return row.withStatus(RowStatus.DELETED);
                    }));
        });
    }

    private AgentInstance live(AgentId id) {
        AgentRow row = writes.agentRows
                .find(id)
                .filter(found -> found.status() != RowStatus.DELETED)
                .orElseThrow(() -> ApiException.notFound("agent"));
        return writes.agents.of(row, id.agentId());
    }

    /** Adds what the caller does not send: a new flow's offering, and the values of unchanged variables. */
    private ObjectNode completed(
            Caller caller, StoredAncestry tenant, ObjectNode requested, @Nullable AgentSpec before) {
        ObjectNode spec = requested.deepCopy();
        if (spec.get("flow") instanceof ObjectNode flow) {
            var reference = new AgentSpec.FlowRef(
                    flow.path("configMap").asText(), flow.path("key").textValue());
            flow.put("key", reference.key());
            if (before == null || !before.flow().equals(reference)) {
                spec.putIfAbsent(
                        "offering",
                        OfferedFlows.offeringOf(writes.flows.offered(caller, tenant, reference.configMap())));
            }
        }
        VariableMerger.complete(spec.path("variables"), before == null ? List.of() : before.variables());
        return spec;
    }

    private void checkLimits(Caller caller, StoredAncestry tenant, AgentSpec.Limits before, AgentInstance wanted) {
        Plan plan = modelOf(tenant).plan();
        if (!caller.isAdmin()) {
            writes.delegation.checkAgent(tenant, plan, before, wanted.getSpec().limits());
        }
    }

    /** Returns what the agent still lacks, if anything. */
    private @Nullable StallReason checkFlow(
            Caller caller,
            StoredAncestry tenant,
            @Nullable AgentSpec before,
            AgentInstance wanted,
            ObjectNode requested) {
        AgentSpec spec = wanted.getSpec();
        Flow flow = read(spec.flow());
        if (!caller.isAdmin()) {
            List<Flow> flows = new ArrayList<>(List.of(flow));
            if (before != null && !before.flow().equals(spec.flow())) {
                readIfUsable(before.flow()).ifPresent(flows::add);
            }
            new KeyRedirectionCheck(flows).check(before, spec, requested.path("variables"));
        }
        RoutedModels routed = RoutedModels.NONE;
        StallReason lacking = null;
        try {
            routed = AgentModel.of(wanted, modelOf(tenant), flow, writes.installation)
                    .runPlan()
                    .models();
        } catch (InvalidSpecException e) {
            if (!TOLERATED_STALL_REASONS.contains(e.reason())) {
                throw e;
            }
            lacking = stallOf(e);
        }
        Optional<InvalidSpecException> notOffered = modelNotOffered(tenant, spec, routed);
        if (notOffered.isPresent() && (before == null || choosesOtherModels(before, spec))) {
            throw notOffered.get();
        }
        return lacking != null ? lacking : notOffered.map(AgentEditor::stallOf).orElse(null);
    }

    private Optional<InvalidSpecException> modelNotOffered(StoredAncestry tenant, AgentSpec spec, RoutedModels routed) {
        if (!OfferedModels.usesRouter(spec)) {
            return Optional.empty();
        }
        List<Tenant> chain = tenant.chain().stream()
                .map(entry -> writes.tenants.draft(entry.id(), entry.row().spec()))
                .toList();
        List<ProviderDefinition> providers = TenantModels.providersOver(tenant, writes.providerRows).stream()
                .map(StoredProvider::definition)
                .toList();
        return new OfferedModels(chain, providers).refusal(spec, routed);
    }

    private static boolean choosesOtherModels(AgentSpec before, AgentSpec after) {
        return !Objects.equals(before.model(), after.model())
                || !Objects.equals(before.embeddingModel(), after.embeddingModel())
                || !before.tweaks().equals(after.tweaks());
    }

    private static StallReason stallOf(InvalidSpecException problem) {
        return new StallReason(problem.reason(), problem.path() + ": " + problem.getMessage());
    }

    private Flow read(AgentSpec.FlowRef reference) {
        return FlowSource.read(writes.flows.installed(reference.configMap()), reference);
    }

    /** An agent must be able to leave a flow that is broken or gone. */
    private Optional<Flow> readIfUsable(AgentSpec.FlowRef reference) {
        try {
            return Optional.of(read(reference));
        } catch (InvalidSpecException | ApiException unusable) {
            return Optional.empty();
        }
    }

    private void writeWithRow(
            Caller caller,
            StoredAncestry tenant,
            AgentId id,
            UnaryOperator<@Nullable StallReason> stall,
            Supplier<AgentInstance> write) {
        Plan plan = modelOf(tenant).plan();
        writes.agentRows.rewrite(id, caller.actor(), stored -> {
            AgentInstance agent = write.get();
            return AgentRow.of(
                            agent,
                            plan.name(),
                            plan.agentRates().overriddenBy(agent.getSpec().limits()),
                            RowStatusRules.of(agent, tenant),
                            stored.map(row -> row.origin().clusterId()).orElse(RowOrigin.UNCLAIMED),
                            null,
                            null)
                    .withStall(stall.apply(stored.map(AgentRow::stall).orElse(null)));
        });
    }

    private TenantModel modelOf(StoredAncestry tenant) {
        if (tenant.tenant().isDeleted()) {
            throw ApiException.notFound("tenant");
        }
        return TenantModel.of(
                writes.tenants.draft(tenant.id(), tenant.tenant().row().spec()), writes.plans);
    }

    /**
     * The server chooses the id. Names are cluster-wide, so a conflict with a chosen name would reveal another
     * tenant's agent.
     */
    private static String newId(String tenantId) {
        return tenantId.substring(0, Math.min(tenantId.length(), MAX_PREFIX)) + "-"
                + HexFormat.of().toHexDigits(RANDOM.nextLong()).substring(4);
    }

    private static String lockName(AgentId id) {
        return id.tenantId() + "/" + id.agentId();
    }
}
