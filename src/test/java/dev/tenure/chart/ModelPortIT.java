package dev.tenure.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Tenant;
import dev.tenure.flow.Exports;
import dev.tenure.manifest.AgentManifests;
import dev.tenure.manifest.AgentModel;
import dev.tenure.manifest.Installation;
import dev.tenure.manifest.TenantModel;
import dev.tenure.plan.PlanCatalogue;
import dev.tenure.settings.GatewaySettings;
import dev.tenure.settings.InstallationSettings;
import dev.tenure.settings.Settings;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The chart's side of the model router. Needs Helm, and no cluster. */
class ModelPortIT {
    private static final String ALLOWED_HOSTS = "LANGFLOW_SSRF_ALLOWED_HOSTS";
    private static final Chart EVERYTHING = Chart.render(Chart.EVERYTHING);
    private static final GatewaySettings GATEWAY =
            Settings.read(GatewaySettings.class, EVERYTHING.env("tenure-gateway"));
    private static final String HOST =
            URI.create(GATEWAY.modelUrl().orElseThrow()).getHost();

    @Test
    void valuesArriveAsSettings() {
        GATEWAY.check();

        assertThat(GATEWAY.modelTimeout()).isEqualTo(Duration.ofMinutes(3));
        assertThat(GATEWAY.modelIdleTimeout()).isEqualTo(Duration.ofSeconds(20));
        assertThat(GATEWAY.customProviderRanges()).contains(List.of("10.3.0.0/24"));
        assertThat(GATEWAY.closedRanges()).contains(List.of("203.0.113.0/24", "2001:db8::/32"));
        assertThat(GATEWAY.modelProviderCaFile()).contains("/etc/tenure/model-provider-ca/ca.crt");
        assertThat(Chart.YAML.asJson(EVERYTHING.pod("tenure-gateway")))
                .contains("\"items\":[{\"key\":\"root.pem\",\"path\":\"ca.crt\"}],\"secretName\":\"models-ca\"")
                .contains("\"mountPath\":\"/etc/tenure/model-provider-ca\"");
    }

    @Test
    void portStaysInsideTheClusterWhileTheGatewayIsExposed() {
        assertThat(EVERYTHING.all(Service.class))
                .filteredOn(service -> Chart.YAML.asJson(service.getSpec()).contains("models"))
                .singleElement()
                .satisfies(service -> {
                    assertThat(HOST).startsWith(service.getMetadata().getName() + ".");
                    assertThat(service.getSpec().getType()).isEqualTo("ClusterIP");
                });
        assertThat(EVERYTHING.objects())
                .filteredOn(object -> object.getKind().matches("Ingress|HTTPRoute"))
                .isNotEmpty()
                .noneMatch(object -> Chart.YAML.asJson(object).contains("models"));
    }

    @Test
    void onlyRuntimesAndGatewaysMayCallThePort() {
        var policy = EVERYTHING.get(NetworkPolicy.class, "tenure-gateway").getSpec();

        assertThat(policy.getIngress())
                .allSatisfy(rule -> assertThat(rule.getPorts()).hasSize(1))
                .filteredOn(rule -> rule.getPorts().get(0).getPort().getIntVal() == 8081)
                .singleElement()
                .satisfies(rule -> assertThat(rule.getFrom())
                        .extracting(
                                peer -> peer.getPodSelector().getMatchLabels().get("app.kubernetes.io/component"))
                        .containsExactly("gateway", "shared-runtime", "runtime"));
        assertThat(Chart.YAML.asJson(policy.getEgress())).contains("\"port\":8081");
    }

    @Test
    void sharedRuntimeMayCallThePortWhateverElseItIsAllowed() {
        String extraEnv = "--set-json=sharedRuntime.extraEnv=[{\"name\": \"" + ALLOWED_HOSTS + "\", %s}]";
        Chart written = Chart.render(extraEnv.formatted("\"value\": \"db.example\""));
        Chart referenced = Chart.render(
                extraEnv.formatted("\"valueFrom\": {\"configMapKeyRef\": {\"name\": \"a\", \"key\": \"b\"}}"));

        assertThat(EVERYTHING.env("tenure-runtime").get(ALLOWED_HOSTS)).startsWith(HOST + ",*.models.svc,");
        assertThat(written.env("tenure-runtime")).containsEntry(ALLOWED_HOSTS, HOST + ",db.example");
        assertThat(referenced.env("tenure-runtime")).containsEntry(ALLOWED_HOSTS, HOST + ",$(EXTRA_ALLOWED_HOSTS)");
        assertThat(referenced.container("tenure-runtime").getEnv())
                .extracting(EnvVar::getName)
                .endsWith("EXTRA_ALLOWED_HOSTS", ALLOWED_HOSTS);
    }

    @Test
    void dedicatedRuntimeMayCallThePortOnlyIfItsAgentUsesTheRouter() {
        Chart routed = dedicated("model: llama");

        assertThat(routed.env("agent-bot")).containsEntry(ALLOWED_HOSTS, HOST);
        assertThat(routed.objects()).isEqualTo(dedicated("model: qwen").objects());
        assertThat(dedicated("variables: [{name: OPENAI_API_KEY, value: sk-own}]")
                        .env("agent-bot"))
                .doesNotContainKey(ALLOWED_HOSTS);
    }

    private static Chart dedicated(String spec) {
        Installation installation = Settings.read(InstallationSettings.class, EVERYTHING.env("tenure-operator"))
                .installation();
        TenantModel tenant = TenantModel.of(
                Chart.YAML.unmarshal("metadata: {name: acme}\nspec: {plan: enterprise}", Tenant.class),
                PlanCatalogue.builtIn());
        AgentInstance agent = Chart.YAML.unmarshal(
                "metadata: {name: bot}\nspec: {tenant: acme, flow: {configMap: agent}, %s}".formatted(spec),
                AgentInstance.class);
        AgentModel model = AgentModel.of(agent, tenant, Exports.flow("agent"), installation);
        return new Chart("", AgentManifests.of(model, false, installation));
    }
}
