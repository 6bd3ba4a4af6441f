package dev.tenure.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.Tenant;
import dev.tenure.langflow.RuntimeEnvironment;
import dev.tenure.local.process.CommandResult;
import dev.tenure.local.process.Unchecked;
import dev.tenure.manifest.Installation;
import dev.tenure.manifest.TenantManifests;
import dev.tenure.manifest.TenantModel;
import dev.tenure.plan.Plan;
import dev.tenure.plan.PlanCatalogue;
import dev.tenure.settings.ApiSettings;
import dev.tenure.settings.GatewaySettings;
import dev.tenure.settings.InstallationSettings;
import dev.tenure.settings.OperatorSettings;
import dev.tenure.settings.Settings;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.EnvVarSource;
import io.fabric8.kubernetes.api.model.SecretKeySelector;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Needs Helm, and no cluster. */
class RenderingIT {
    private static final Chart DEFAULTS = Chart.render();
    private static final Chart EVERYTHING = Chart.render(Chart.EVERYTHING);

    @Test
    void passesHelmsLinter() {
        assertThat(Chart.helm("lint", "--strict").orThrow()).contains("0 chart(s) failed");
        assertThat(Chart.helm("lint", "--strict", Chart.EVERYTHING).orThrow()).contains("0 chart(s) failed");
    }

    @Test
    void rendersTheSameEveryTime() {
        assertThat(Chart.render().text()).isEqualTo(DEFAULTS.text());
        assertThat(Chart.render(Chart.EVERYTHING).text()).isEqualTo(EVERYTHING.text());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --set=replicas=2                                  | replicas
            --set=gateway.ingress.hots=a                      | hots
            --set=plans.pro.limit.maxAgents=1                 | limit
            --set=operator.resync=soon                        | resync
            --set=network.dnsPeers={10.0.0.10}                | dnsPeers
            --set=gateway.customProviderRanges={10.0.0.10}    | customProviderRanges
            --set=gateway.publicUrl=agents.example            | publicUrl
            --set=sharedRuntime.replicas=2                    | SQLite takes one process
            --set=sharedRuntime.externalDatabase.enabled=true | say where the database is
            --set=gateway.ingress.enabled=true                | name the host
            --set=gateway.httpRoute.enabled=true              | name the Gateway
            --set=api.enabled=true                            | name the issuer
            --set=api.ingress.enabled=true                    | api.ingress.host
            --namespace=ten-ure                               | are for tenants
            """)
    void refusesWrongValuesAndSaysWhich(String option, String message) {
        CommandResult helm = Chart.helm("template", option);

        assertThat(helm.succeeded()).isFalse();
        assertThat(helm.output()).contains(message);
    }

    @Test
    void keepsWhatTenantsDependOnFromHelmAndArgoCd() {
        var kept = DEFAULTS.objects().stream()
                .filter(object -> object.getKind().matches("CustomRes.*|Validating.*|Namespace|PersistentVolumeClaim")
                        || (object.getKind().equals("ClusterRole")
                                && object.getMetadata().getName().matches("tenure-(tenant-owner|secret-access)")))
                .toList();

        assertThat(kept)
                .hasSizeGreaterThanOrEqualTo(15)
                .allSatisfy(object -> assertThat(object.getMetadata().getAnnotations())
                        .containsEntry("helm.sh/resource-policy", "keep")
                        .containsEntry("argocd.argoproj.io/sync-options", "Prune=false,Delete=false"));
    }

    @Test
    void defaultsAreTenuresOwn() {
        assertThat(site(DEFAULTS))
                .isEqualTo(Settings.read(InstallationSettings.class, Map.of()).installation());
        assertThat(Settings.read(OperatorSettings.class, DEFAULTS.env("tenure-operator")))
                .isEqualTo(Settings.read(OperatorSettings.class, Map.of()));
        assertThat(Settings.read(GatewaySettings.class, DEFAULTS.env("tenure-gateway")))
                .isEqualTo(Settings.read(
                        GatewaySettings.class,
                        Map.of(
                                "TENURE_MODEL_PORT",
                                "8081",
                                "TENURE_MODEL_URL",
                                "http://tenure-models.tenure-system.svc:8081/v1")));
    }

    @Test
    void valuesArriveAsSettingsAndExtraEnvWins() {
        Installation site = site(EVERYTHING);

        assertThat(site.runtimeImage()).startsWith("mirror.example/langflowai/langflow:");
        assertThat(site.serviceAccountAnnotations())
                .isEqualTo(Map.of("example.com/role", "tenant-{tenant}", "example.com/scopes", "read,write"));
        assertThat(Settings.read(OperatorSettings.class, EVERYTHING.env("tenure-operator"))
                        .resync())
                .isEqualTo(Duration.ofMinutes(1));
        assertThat(EVERYTHING.pod("tenure-gateway").getTerminationGracePeriodSeconds())
                .isGreaterThan(120 + 15);
    }

    @Test
    void plansArriveAsACatalogueAndRestartOnlyThoseWhoReadThem(@TempDir Path scratch) {
        String text = EVERYTHING.get(ConfigMap.class, "tenure-plans").getData().get("plans.yaml");
        PlanCatalogue plans =
                PlanCatalogue.load(Unchecked.write(scratch.resolve("plans.yaml"), Objects.requireNonNull(text)));
        Plan pro = TenantModel.of(tenant("{plan: pro}"), plans).plan();
        Chart changed = Chart.render(Chart.EVERYTHING, "--set=plans.pro.limits.maxAgents=3000");

        assertThat(pro.limits().maxTokensPerMonth()).isEqualTo(5_000_000_000L);
        assertThat(pro.quota()).containsKey("secrets").doesNotContainKey("configmaps");
        assertThat(changed.all(Deployment.class)
                        .filter(deployment -> !EVERYTHING.objects().contains(deployment))
                        .map(deployment -> deployment.getMetadata().getName()))
                .containsExactlyInAnyOrder("tenure-operator", "tenure-api");
    }

    @Test
    void gatewayAndRuntimeHaveNoTokenAndTheGatewayOnlyTheKeysItUses() {
        assertThat(DEFAULTS.pod("tenure-gateway").getAutomountServiceAccountToken())
                .isFalse();
        assertThat(DEFAULTS.pod("tenure-runtime").getAutomountServiceAccountToken())
                .isFalse();
        assertThat(DEFAULTS.container("tenure-gateway").getEnv().stream()
                        .map(EnvVar::getValueFrom)
                        .filter(Objects::nonNull)
                        .map(EnvVarSource::getSecretKeyRef)
                        .filter(Objects::nonNull)
                        .map(SecretKeySelector::getKey))
                .containsExactly("databaseUrl", "masterKey", "previousMasterKeys", "sharedRuntimeApiKey", "redisUrl");
    }

    @Test
    void adminApiIsOffUntilItIsToldOfTokensAndGetsNoMasterKey() {
        Chart chart = Chart.render("--set=api.enabled=true,api.token.issuer=https://login.example");

        assertThat(DEFAULTS.text())
                .doesNotContain("tenure-api")
                .isEqualTo(Chart.render("--set=api=null").text());
        assertThat(Settings.read(ApiSettings.class, chart.env("tenure-api")))
                .isEqualTo(Settings.read(ApiSettings.class, Map.of("TENURE_TOKEN_ISSUER", "https://login.example")));
        assertThat(chart.container("tenure-api").getEnv().stream()
                        .map(EnvVar::getValueFrom)
                        .filter(Objects::nonNull)
                        .map(source -> source.getSecretKeyRef().getKey()))
                .containsExactly("databaseUrl", "redisUrl");
    }

    @Test
    void sharedRuntimeHasTheSettingsOfEveryRuntime() {
        assertThat(DEFAULTS.env("tenure-runtime")).containsAllEntriesOf(RuntimeEnvironment.fixed());
    }

    @Test
    void sharedRuntimeReachesWhatADedicatedOneWouldAndItsDatabase() {
        Tenant tenant = tenant("{plan: enterprise, egress: [{namespace: models, ports: [8000]}, {cidr: 10.2.0.0/24}]}");
        Chart dedicated = new Chart(
                "", TenantManifests.of(TenantModel.of(tenant, PlanCatalogue.builtIn()), null, site(EVERYTHING)));
        List<String> expected = egress(dedicated, "allow-runtimes");

        assertThat(egress(EVERYTHING, "tenure-runtime")).containsAll(expected).hasSize(expected.size() + 1);
    }

    private static List<String> egress(Chart chart, String policy) {
        return chart.get(NetworkPolicy.class, policy).getSpec().getEgress().stream()
                .map(Chart.YAML::asJson)
                .toList();
    }

    private static Installation site(Chart chart) {
        return Settings.read(InstallationSettings.class, chart.env("tenure-operator"))
                .installation();
    }

    private static Tenant tenant(String spec) {
        return Chart.YAML.unmarshal("metadata: {name: acme}\nspec: " + spec, Tenant.class);
    }
}
