package dev.tenure.operator.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.ConfigMapBuilder;
import io.fabric8.mockwebserver.http.WebSocket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ClusterCacheTest {
    private static final String FLOWS = "/api/v1/namespaces/flows/configmaps";
    private static final String CHILDREN = "/api/v1/configmaps";

    private final MockApi api = new MockApi();
    private final ClusterCache cluster = new ClusterCache(api.client(), "flows");

    @AfterEach
    void stop() {
        cluster.close();
        api.close();
    }

    @Test
    void anAgentsCopyOfALargeFlowIsNotHeldAndIsStillKnownToBeInPlace() {
        String flow = "x".repeat(400_000);
        ConfigMap stored = configMap("copy", 1, flow);
        stored.getMetadata()
                .getAnnotations()
                .put(DriftCheck.APPLIED, new DriftCheck(configMap("copy", 1, flow)).digest());
        stored.getMetadata().getAnnotations().put("kubectl.kubernetes.io/last-applied-configuration", flow);
        api.list(CHILDREN, 1, stored);

        cluster.start();

        ConfigMap cached =
                cluster.children(ConfigMap.class).find("flows", "copy").orElseThrow();
        assertThat(api.client().getKubernetesSerialization().asJson(cached)).hasSizeLessThan(1000);
        ChildWriter children = new ChildWriter(api.client(), cluster);
        assertThat(children.inPlace(List.of(configMap("copy", 1, flow)))).isTrue();
        assertThat(children.inPlace(List.of(configMap("copy", 1, "y" + flow.substring(1)))))
                .isFalse();
    }

    @Test
    void childrenAreWatchedByLabelAndSecretsNotAtAll() {
        cluster.start();

        assertThat(api.requests(CHILDREN))
                .isNotEmpty()
                .allSatisfy(request -> assertThat(request.getPath()).contains("labelSelector=", "managed-by"));
        assertThat(api.requests("/api/v1/secrets")).isEmpty();
    }

    @Test
    void aWatchThatFellTooFarBehindListsAgainAndTellsWhatItMissed() {
        api.list(FLOWS, 2, configMap("edited", 1, "old"), configMap("deleted", 2, "old"));
        cluster.start();
        List<String> changed = new CopyOnWriteArrayList<>();
        cluster.flows()
                .onChange((before, after) -> changed.add(
                        (after == null ? before : after).getMetadata().getName()));

        api.fail(FLOWS, 500, "etcd is down", MockApi.RETRIES + 1);
        api.list(FLOWS, 9, configMap("edited", 8, "new"), configMap("added", 9, "new"));
        api.send(api.nextWatch(FLOWS), "ERROR", MockApi.status(410, "too old resource version"));

        await().untilAsserted(() -> assertThat(changed).containsExactlyInAnyOrder("edited", "added", "deleted"));
        assertThat(cluster.flows().keySet()).containsExactlyInAnyOrder("flows/edited", "flows/added");
        assertThat(cluster.flows().get("flows/edited").getData()).containsValue("new");
        assertThat(cluster.deadWatches()).isEmpty();
    }

    @Test
    void aBrokenWatchGoesOnFromWhereItWas() {
        cluster.start();
        WebSocket first = api.nextWatch(FLOWS);
        api.send(first, "ADDED", configMap("before", 7, "text"));
        await().until(() -> cluster.flows().size() == 1);

        first.close(1011, "the server is going down");
        WebSocket second = api.nextWatch(FLOWS);
        api.send(second, "ADDED", configMap("after", 8, "text"));

        await().until(() -> cluster.flows().size() == 2);
        assertThat(second.request().getPath()).contains("resourceVersion=7");
        assertThat(cluster.deadWatches()).isEmpty();
    }

    @Test
    void anObjectThatCannotBeReadShowsAsADeadWatch() {
        cluster.start();
        assertThat(cluster.deadWatches()).isEmpty();

        api.send(
                api.nextWatch(FLOWS),
                "ADDED",
                Map.of("apiVersion", "v1", "kind", "ConfigMap", "immutable", List.of("no", "boolean")));

        await().untilAsserted(() -> assertThat(cluster.deadWatches()).containsExactly("ConfigMap"));
    }

    @Test
    void aModelProviderCrdThatComesLaterShowsAsADeadWatch() {
        String crds = "/apis/apiextensions.k8s.io/v1/customresourcedefinitions/";
        var crd = Map.of(
                "apiVersion",
                "apiextensions.k8s.io/v1",
                "kind",
                "CustomResourceDefinition",
                "metadata",
                Map.of("uid", "1"));
        api.fail(crds + "modelproviders.tenure.dev", 403, "forbidden", 1);
        Stream.of("tenants", "tenants", "agentinstances", "agentinstances", "modelproviders")
                .forEach(plural -> api.answer(crds + plural + ".tenure.dev", 200, crd));

        cluster.connect();
        assertThat(cluster.watchesProviders()).isFalse();
        assertThat(cluster.deadWatches()).isEmpty();

        cluster.crds().refresh();
        assertThat(cluster.deadWatches()).containsExactly("ModelProvider");
    }

    private static ConfigMap configMap(String name, int version, String text) {
        return new ConfigMapBuilder()
                .withNewMetadata()
                .withNamespace("flows")
                .withName(name)
                .withResourceVersion(String.valueOf(version))
                .endMetadata()
                .addToData("flow.json", text)
                .build();
    }
}
