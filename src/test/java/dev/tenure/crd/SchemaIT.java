package dev.tenure.crd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.local.TestStack;
import dev.tenure.local.cluster.ControlPlane;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SchemaIT {
    private static final ControlPlane CLUSTER = TestStack.controlPlane();
    private static final KubernetesClient CLIENT = CLUSTER.client();

    @BeforeAll
    static void awaitPolicies() {
        await().untilAsserted(() -> assertThatThrownBy(() -> dryRun(sample("invalid/tenant-quota-unit")))
                .hasMessageContaining("write a quantity"));
    }

    @ParameterizedTest
    @MethodSource("dev.tenure.crd.SampleManifest#valid")
    void acceptedManifestSurvivesTheJavaTypes(SampleManifest sample) throws IOException {
        HasMetadata stored = dryRun(sample);

        assertThat(dryRun(stored.getClass(), CLIENT.getKubernetesSerialization().asJson(stored)))
                .extracting("spec")
                .usingRecursiveComparison()
                .isEqualTo(((CustomResource<?, ?>) stored).getSpec());
    }

    @ParameterizedTest
    @MethodSource("dev.tenure.crd.SampleManifest#invalid")
    void refusalSaysWhatToWrite(SampleManifest sample) throws IOException {
        assertThatThrownBy(() -> dryRun(sample))
                .isInstanceOf(KubernetesClientException.class)
                .hasMessageContaining(sample.refusal());
    }

    @Test
    void schemaAndJavaAgreeOnDefaults() throws IOException {
        assertThat(((Tenant) dryRun(sample("valid/tenant-without-spec"))).getSpec())
                .isEqualTo(TenantSpec.DEFAULT);
        assertThat(((AgentInstance) dryRun(sample("valid/agent-complete")))
                        .getSpec()
                        .runtime()
                        .autoscaling())
                .isEqualTo(new RuntimeSpec.Autoscaling(0, 5, 0));
    }

    @Test
    void newObjectDoesNotLookReady() throws IOException {
        JsonNode stored = CLIENT.getKubernetesSerialization()
                .unmarshal(
                        post(
                                Tenant.class,
                                sample("valid/tenant-without-spec").json().toString()),
                        JsonNode.class);

        assertThat(stored.at("/status/observedGeneration").asLong()).isEqualTo(-1);
    }

    @Test
    void agentIsListedUnderItsTenantAndCannotLeaveIt() {
        String agent = """
                {apiVersion: tenure.dev/v1, kind: AgentInstance, metadata: {name: schema-settled},
                 spec: {tenant: %s, flow: {configMap: echo}}}
                """;
        CLIENT.resource("---\n" + agent.formatted("schema-first")).create();
        try {
            assertThat(CLUSTER.kubectl("get", "agents", "--field-selector=spec.tenant=schema-first")
                            .orThrow()
                            .lines())
                    .map(line -> List.of(line.split(" +")).subList(0, 3))
                    .containsExactly(
                            List.of("NAME", "TENANT", "FLOW"), List.of("schema-settled", "schema-first", "echo"));
            assertThatThrownBy(() -> CLIENT.resource("---\n" + agent.formatted("schema-second"))
                            .forceConflicts()
                            .serverSideApply())
                    .hasMessageContaining("an agent cannot change tenants");
        } finally {
            CLIENT.resources(AgentInstance.class).withName("schema-settled").delete();
        }
    }

    private static SampleManifest sample(String name) {
        return new SampleManifest(Path.of("src/test/resources/crd", name + ".yaml"));
    }

    private static HasMetadata dryRun(SampleManifest sample) throws IOException {
        JsonNode json = sample.json();
        Class<? extends HasMetadata> kind = switch (json.path("kind").asText()) {
            case "Tenant" -> Tenant.class;
            case "ModelProvider" -> ModelProvider.class;
            default -> AgentInstance.class;
        };
        return dryRun(kind, json.toString());
    }

    private static HasMetadata dryRun(Class<? extends HasMetadata> kind, String json) {
        return CLIENT.getKubernetesSerialization().unmarshal(post(kind, json), kind);
    }

    private static String post(Class<? extends HasMetadata> kind, String json) {
        String url = "/apis/tenure.dev/v1/" + HasMetadata.getPlural(kind) + "?dryRun=All&fieldValidation=Strict";
        return CLIENT.raw(url, "POST", json);
    }
}
