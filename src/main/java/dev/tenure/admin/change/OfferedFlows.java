package dev.tenure.admin.change;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.crd.Annotations;
import dev.tenure.http.ApiException;
import dev.tenure.input.MessageText;
import dev.tenure.kubernetes.MetadataList;
import dev.tenure.registry.tenant.StoredAncestry;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.KubernetesClient;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the flow catalogue, and checks which flows are offered to a tenant. */
record OfferedFlows(KubernetesClient client, String namespace) {
    private static final String EVERYONE = "*";

    /** A flow that is not offered gets the same error as one that does not exist. */
    ConfigMap offered(Caller caller, StoredAncestry tenant, String name) {
        Optional<ConfigMap> flow = find(name);
        if (caller.isAdmin()) {
            return flow.orElseThrow(() -> missing(name));
        }
        return flow.filter(found -> isOffered(found, tenant))
                .orElseThrow(() -> ApiException.forbidden("No flow of that name is offered to this tenant"));
    }

    static boolean isOffered(HasMetadata flow, StoredAncestry tenant) {
        return Annotations.offeredTo(flow).stream()
                .anyMatch(id -> id.equals(EVERYONE) || tenant.ids().contains(id));
    }

    /** Reads only the metadata. */
    void forEach(Consumer<HasMetadata> flow) {
        new MetadataList(client, ConfigMap.class, namespace, "", "").forEach(flow);
    }

    ConfigMap installed(String name) {
        return find(name).orElseThrow(() -> missing(name));
    }

    /** Whether some flow is offered to this id by name. */
    boolean names(String tenantId) {
        Set<String> named = new HashSet<>();
        forEach(flow -> named.addAll(Annotations.offeredTo(flow)));
        return named.contains(tenantId);
    }

    /** Returns a merge patch, so that it also clears the fields that an earlier flow had set. */
    static ObjectNode offeringOf(HasMetadata flow) {
        Map<String, String> annotations = flow.getMetadata().getAnnotations();
        UnaryOperator<@Nullable String> annotation = name -> {
            String value =
                    annotations.getOrDefault("tenure.dev/offering-" + name, "").strip();
            return value.isEmpty() ? null : value;
        };
        return JsonNodeFactory.instance
                .objectNode()
                .put(
                        "id",
                        requireNonNullElse(
                                annotation.apply("id"), flow.getMetadata().getName()))
                .put("version", annotation.apply("version"))
                .put("provider", annotation.apply("provider"));
    }

    Optional<ConfigMap> find(String name) {
        return Optional.ofNullable(
                client.configMaps().inNamespace(namespace).withName(name).get());
    }

    private static ApiException missing(String name) {
        return ApiException.invalid("flow.configMap", "the catalogue has no flow " + MessageText.quote(name));
    }
}
