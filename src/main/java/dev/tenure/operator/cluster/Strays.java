package dev.tenure.operator.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.manifest.Labels;
import dev.tenure.manifest.Names;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ListMeta;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import io.fabric8.kubernetes.client.http.HttpClient;
import io.fabric8.kubernetes.client.http.HttpResponse;
import io.fabric8.kubernetes.client.utils.URLUtils;
import java.net.URLEncoder;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Brings back into view the objects of runtimes that were stripped of the labels by which they are watched. A pass
 * puts back one that is still wanted. One whose agent has since moved or gone would otherwise run on unseen.
 */
public final class Strays {
    /** On each object of a runtime, as {@code tenant/agent}. */
    private static final String MADE_FOR = "tenure.dev/made-for";

    private static final Logger LOG = Logger.getLogger(Strays.class);
    private static final String METADATA_ONLY = "application/json;as=PartialObjectMetadataList;g=meta.k8s.io;v=v1";

    /** Kubernetes puts these two into every namespace. */
    private static final String NOT_BUILT_IN = "metadata.name!=default,metadata.name!=kube-root-ca.crt";

    /** A selector cannot say "or". */
    private static final List<String> UNWATCHED =
            List.of("!" + Labels.TENANT, Labels.TENANT + "," + Labels.MANAGED_BY + "!=" + Labels.TENURE);

    @JsonIgnoreProperties(ignoreUnknown = true)
    record Page(ListMeta metadata, @Nullable List<GenericKubernetesResource> items) {}

    private final KubernetesClient client;

    public Strays(KubernetesClient client) {
        this.client = client;
    }

    static void mark(HasMetadata child) {
        if (Labels.RUNTIME.equals(Labels.of(child, Labels.COMPONENT))) {
            String owner = Labels.of(child, Labels.TENANT) + "/" + Labels.of(child, Labels.AGENT);
            child.getMetadata().getAnnotations().put(MADE_FOR, owner);
        }
    }

    public void relabel() {
        for (Class<? extends HasMetadata> kind : Cluster.RUNTIME_KINDS) {
            for (String selector : UNWATCHED) {
                String next = "";
                do {
                    Page page = list(kind, selector, next);
                    Stream.ofNullable(page.items())
                            .flatMap(List::stream)
                            .forEach(item -> relabel(kind, item.getMetadata()));
                    next = Objects.toString(page.metadata().getContinue(), "");
                } while (!next.isEmpty());
            }
        }
    }

    private void relabel(Class<? extends HasMetadata> kind, ObjectMeta object) {
        String[] owner = object.getAnnotations().getOrDefault(MADE_FOR, "").split("/", -1);
        String namespace = object.getNamespace();
        if (owner.length != 2
                || !List.of(Names.tenantNamespace(owner[0]), Names.agentNamespace(owner[0], owner[1]))
                        .contains(namespace)) {
            return;
        }
        ObjectNode patch = JsonNodeFactory.instance.objectNode();
        patch.putObject("metadata")
                .put("resourceVersion", object.getResourceVersion())
                .putPOJO("labels", Labels.forChild(Labels.RUNTIME, owner[0], owner[1]));
        try {
            client.resources(kind)
                    .inNamespace(namespace)
                    .withName(object.getName())
                    .patch(
                            PatchContext.of(PatchType.JSON_MERGE),
                            client.getKubernetesSerialization().asJson(patch));
        } catch (KubernetesClientException e) {
            LOG.warnf(
                    "%s %s/%s has lost its labels, and they cannot be put back yet (HTTP %d)",
                    kind.getSimpleName(), namespace, object.getName(), e.getCode());
        }
    }

    /** The client has no call that lists metadata alone, and other people's ConfigMaps are not Tenure's to read. */
    private Page list(Class<? extends HasMetadata> kind, String selector, String next) {
        String url = URLUtils.join(
                        client.getMasterUrl().toString(),
                        HasMetadata.getGroup(kind).isEmpty() ? "api" : "apis",
                        HasMetadata.getApiVersion(kind),
                        HasMetadata.getPlural(kind))
                + "?limit=500&labelSelector=%s&fieldSelector=%s&continue=%s"
                        .formatted(encode(selector), encode(NOT_BUILT_IN), encode(next));
        HttpClient http = client.getHttpClient();
        HttpResponse<String> answer = http.sendAsync(
                        http.newHttpRequestBuilder()
                                .uri(url)
                                .header("Accept", METADATA_ONLY)
                                .timeout(30, TimeUnit.SECONDS)
                                .build(),
                        String.class)
                .join();
        if (!answer.isSuccessful()) {
            throw new KubernetesClientException(
                    "cannot list " + HasMetadata.getPlural(kind) + ": HTTP " + answer.code());
        }
        return client.getKubernetesSerialization().unmarshal(answer.body(), Page.class);
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }
}
