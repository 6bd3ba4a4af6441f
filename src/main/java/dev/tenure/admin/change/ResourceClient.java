package dev.tenure.admin.change;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.http.ApiException;
import dev.tenure.input.MessageText;
import dev.tenure.kubernetes.MetadataList;
import dev.tenure.registry.mirror.Row;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Status;
import io.fabric8.kubernetes.api.model.StatusCause;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.RequestConfigBuilder;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes one kind of custom resource. Each write applies only to the version that was read. The {@code try}
 * methods are dry runs: the API server validates the write and returns its result.
 */
public final class ResourceClient<R extends HasMetadata> {
    /** The resource was changed or deleted since it was read, or another with its name was created. */
    static final class Outdated extends RuntimeException {
        Outdated() {
            super(null, null, false, false);
        }
    }

    private static final String FIELD_MANAGER = "tenure-api";
    private static final int TIMEOUT_MILLIS = 4_000;

    private final KubernetesClient client;
    private final Class<R> kind;

    ResourceClient(KubernetesClient client, Class<R> kind) {
        this.client = client;
        this.kind = kind;
    }

    /**
     * The timeout is short because a row is locked while its resource is written, and the operator waits only five
     * seconds for that lock.
     */
    static KubernetesClient withShortTimeout(KubernetesClient client) {
        return client.newClient(
                        new RequestConfigBuilder(client.getConfiguration().getRequestConfig())
                                .withRequestTimeout(TIMEOUT_MILLIS)
                                .withRequestRetryBackoffLimit(0)
                                .build())
                .adapt(KubernetesClient.class);
    }

    Optional<R> find(String name) {
        return Optional.ofNullable(client.resources(kind).withName(name).get());
    }

    /**
     * Returns the resource of a row. If it is gone or was replaced, answers 503 until the operator has updated the
     * row.
     */
    R of(Row<?, ?> row, String name) {
        return find(name)
                .filter(live -> !live.isMarkedForDeletion()
                        && live.getMetadata().getUid().equals(row.origin().uid()))
                .orElseThrow(ResourceClient::registryIsBehind);
    }

    List<R> with(String field, String value) {
        return client.resources(kind).withField(field, value).list().getItems();
    }

    long countLabelled(String label, String value) {
        var count = new LongAdder();
        new MetadataList(client, kind, null, label + "=" + value, "").forEach(resource -> count.increment());
        return count.sum();
    }

    R draft(String name, JsonNode spec) {
        ObjectNode resource = JsonNodeFactory.instance
                .objectNode()
                .put("apiVersion", HasMetadata.getApiVersion(kind))
                .put("kind", HasMetadata.getKind(kind));
        resource.putObject("metadata").put("name", name);
        resource.set("spec", spec);
        return client.getKubernetesSerialization().convertValue(resource, kind);
    }

    R tryCreate(R draft) {
        return translatingErrors(() -> client.resource(draft).dryRun().create());
    }

    R create(R draft) {
        return translatingErrors(() -> client.resource(draft).create());
    }

    R tryPatch(R live, ObjectNode patch) {
        return patch(live, patch, List.of("All"));
    }

    R patch(R live, ObjectNode patch) {
        return patch(live, patch, List.of());
    }

    void delete(R live) {
        if (translatingErrors(() -> client.resource(live)
                        .lockResourceVersion(live.getMetadata().getResourceVersion())
                        .delete())
                .isEmpty()) {
            throw new Outdated();
        }
    }

    static ObjectNode ofSpec(JsonNode spec) {
        return JsonNodeFactory.instance.objectNode().set("spec", spec);
    }

    static ApiException registryIsBehind() {
        return ApiException.unavailable(
                "The resource was changed in the cluster, and the registry is not up to date yet");
    }

    private R patch(R live, ObjectNode patch, List<String> dryRun) {
        ObjectNode bound = patch.deepCopy();
        bound.withObjectProperty("metadata")
                .put("resourceVersion", live.getMetadata().getResourceVersion());
        PatchContext merge = new PatchContext.Builder()
                .withPatchType(PatchType.JSON_MERGE)
                .withFieldManager(FIELD_MANAGER)
                .withDryRun(dryRun)
                .build();
        return translatingErrors(() -> client.resource(live).patch(merge, bound.toString()));
    }

    private static <T> T translatingErrors(Supplier<T> write) {
        try {
            return write.get();
        } catch (KubernetesClientException e) {
            throw switch (e.getCode()) {
                case 404, 409 -> new Outdated();
                case 413 -> ApiException.invalid("body", "the resource would be too large");
                case 422 -> invalid(e.getStatus());
                default -> e;
            };
        }
    }

    /**
     * The API server quotes the value that it refuses, so its message is dropped for fields that may hold a secret.
     */
    private static ApiException invalid(@Nullable Status status) {
        StatusCause cause = Optional.ofNullable(status)
                .map(Status::getDetails)
                .flatMap(details -> details.getCauses().stream().findFirst())
                .orElseGet(StatusCause::new);
        String field = requireNonNullElse(cause.getField(), "").replaceFirst("^spec\\.", "");
        String reason = cause.getMessage() == null || field.matches("(variables|tweaks).*|spec")
                ? "the cluster does not accept it"
                : MessageText.oneLine(cause.getMessage(), 300);
        return ApiException.invalid(field.isEmpty() ? "body" : MessageText.oneLine(field, 200), reason);
    }
}
