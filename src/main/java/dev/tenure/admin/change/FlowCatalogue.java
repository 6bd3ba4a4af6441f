package dev.tenure.admin.change;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tenure.crd.AgentSpec;
import dev.tenure.crd.Tenancy;
import dev.tenure.flow.Flow;
import dev.tenure.input.Documents;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.input.MessageText;
import dev.tenure.manifest.FlowSource;
import dev.tenure.manifest.Installation;
import dev.tenure.plan.Plan;
import dev.tenure.registry.tenant.StoredAncestry;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.client.KubernetesClientException;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Describes the flows of the catalogue. A list reads their metadata, and only those flows that have changed. */
@Singleton
public final class FlowCatalogue {
    /** One export of the catalogue. It keeps nothing of the flow's graph. */
    public record CatalogueFlow(
            AgentSpec.FlowRef flow,
            AgentSpec.Offering offering,
            String name,
            @Nullable String description,
            FlowNeeds needs) {}

    private record Version(String name, String uid, String resourceVersion, Tenancy tenancy) {}

    private static final Logger LOG = Logger.getLogger(FlowCatalogue.class);

    private final Cache<Version, List<CatalogueFlow>> described =
            Caffeine.newBuilder().maximumSize(5_000).build();
    private final WriteContext writes;

    FlowCatalogue(WriteContext writes) {
        this.writes = writes;
    }

    /** By ConfigMap and key, each with what it needs on the tenant's plan. */
    public List<CatalogueFlow> offeredTo(StoredAncestry tenant) {
        Tenancy tenancy = writes.plans
                .find(tenant.tenant().row().plan())
                .map(Plan::tenancy)
                .orElse(Tenancy.SHARED);
        return list(flow -> OfferedFlows.isOffered(flow, tenant), tenancy);
    }

    public List<CatalogueFlow> soldBy(String providerId) {
        return list(flow -> providerId.equals(offering(flow).provider()), Tenancy.DEDICATED);
    }

    /** Empty if the flow cannot be read now. The agent's stall still names one variable then. */
    public List<String> missingVariables(AgentSpec agent) {
        try {
            return writes.flows
                    .find(agent.flow().configMap())
                    .map(configMap -> FlowNeeds.missingVariables(FlowSource.read(configMap, agent.flow()), agent))
                    .orElse(List.of());
        } catch (InvalidSpecException | KubernetesClientException e) {
            LOG.debugf(e, "cannot read the flow %s", agent.flow().configMap());
            return List.of();
        }
    }

    private List<CatalogueFlow> list(Predicate<HasMetadata> wanted, Tenancy tenancy) {
        List<Version> versions = new ArrayList<>();
        writes.flows.forEach(flow -> {
            if (wanted.test(flow)) {
                versions.add(versionOf(flow, tenancy));
            }
        });
        versions.sort(Comparator.comparing(Version::name));
        return versions.stream()
                .flatMap(version -> describe(version, wanted).stream())
                .toList();
    }

    private List<CatalogueFlow> describe(Version listed, Predicate<HasMetadata> wanted) {
        List<CatalogueFlow> known = described.getIfPresent(listed);
        if (known != null) {
            return known;
        }
        // It may have been changed or withdrawn since the list was read.
        return writes.flows
                .find(listed.name())
                .filter(wanted)
                .map(live -> described.get(
                        versionOf(live, listed.tenancy()),
                        version -> describe(live, version.tenancy(), writes.installation)))
                .orElse(List.of());
    }

    static List<CatalogueFlow> describe(ConfigMap configMap, Tenancy tenancy, Installation installation) {
        Set<String> keys = new TreeSet<>(configMap.getData().keySet());
        keys.addAll(configMap.getBinaryData().keySet());
        return keys.stream()
                .map(key -> describe(configMap, key, tenancy, installation))
                .toList();
    }

    private static CatalogueFlow describe(ConfigMap configMap, String key, Tenancy tenancy, Installation installation) {
        var reference = new AgentSpec.FlowRef(configMap.getMetadata().getName(), key);
        try {
            FlowNeeds needs = FlowNeeds.of(FlowSource.read(configMap, reference), tenancy, installation);
            JsonNode export = export(configMap, key);
            return new CatalogueFlow(
                    reference,
                    offering(configMap),
                    Objects.requireNonNullElse(text(export.path("name"), 256), reference.configMap()),
                    text(export.path("description"), 1024),
                    needs);
        } catch (InvalidSpecException e) {
            return new CatalogueFlow(
                    reference, offering(configMap), reference.configMap(), null, FlowNeeds.unusable(e));
        }
    }

    /** A {@link Flow} drops the export's name and description. */
    private static JsonNode export(ConfigMap configMap, String key) {
        String text = configMap.getData().get(key);
        return (text != null
                        ? Documents.parse("flow", text)
                        : Documents.parse(
                                "flow",
                                Base64.getMimeDecoder()
                                        .decode(configMap.getBinaryData().get(key))))
                .get(0)
                .tree();
    }

    private static @Nullable String text(JsonNode value, int maxLength) {
        return value.isTextual() && !value.asText().isBlank() ? MessageText.oneLine(value.asText(), maxLength) : null;
    }

    private static AgentSpec.Offering offering(HasMetadata flow) {
        JsonNode offering = OfferedFlows.offeringOf(flow);
        return new AgentSpec.Offering(
                offering.path("id").asText(),
                offering.path("version").textValue(),
                offering.path("provider").textValue());
    }

    private static Version versionOf(HasMetadata flow, Tenancy tenancy) {
        ObjectMeta metadata = flow.getMetadata();
        return new Version(metadata.getName(), metadata.getUid(), metadata.getResourceVersion(), tenancy);
    }
}
