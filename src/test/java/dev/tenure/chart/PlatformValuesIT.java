package dev.tenure.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Tenant;
import dev.tenure.flow.Flow;
import dev.tenure.langflow.RuntimeEnvironment;
import dev.tenure.local.process.Unchecked;
import dev.tenure.manifest.AgentManifests;
import dev.tenure.manifest.AgentModel;
import dev.tenure.manifest.Installation;
import dev.tenure.manifest.TenantManifests;
import dev.tenure.manifest.TenantModel;
import dev.tenure.plan.PlanCatalogue;
import dev.tenure.settings.ApiSettings;
import dev.tenure.settings.InstallationSettings;
import dev.tenure.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Needs Helm, and no cluster. */
class PlatformValuesIT {
    private static final Chart EVERYTHING = Chart.render(Chart.EVERYTHING);
    private static final List<String> ROLES = List.of("tenure-operator", "tenure-gateway", "tenure-api");

    @Test
    void theFirstReleasesValuesAloneGiveTheSameSettings(@TempDir Path folder) throws IOException {
        // With --reuse-values, Helm takes the installed chart's defaults in place of this one's.
        Path copy = folder.resolve("tenure");
        Unchecked.copy(Chart.FOLDER, copy);
        Unchecked.write(
                copy.resolve("values.yaml"),
                Files.readString(Path.of("src/test/resources/dev/tenure/chart/released-values.yaml")));
        String api = "--set=api.enabled=true,api.token.issuer=https://login.example";
        Chart reused = Chart.render(copy, api);
        Chart fresh = Chart.render(api);

        assertThat(site(reused, "tenure-operator")).isEqualTo(site(fresh, "tenure-operator"));
        assertThat(Settings.read(ApiSettings.class, reused.env("tenure-api")))
                .isEqualTo(Settings.read(ApiSettings.class, fresh.env("tenure-api")));
        assertThat(reused.objects())
                .hasSameSizeAs(fresh.objects())
                .filteredOn(object -> !fresh.objects().contains(object))
                .extracting(
                        object -> object.getKind() + " " + object.getMetadata().getName())
                .containsExactlyInAnyOrder("Deployment tenure-operator", "Deployment tenure-api");
        assertThat(Chart.render(copy, "--set=secrets.databaseCa.name=ca").text())
                .contains("key: \"ca.crt\"");
    }

    @Test
    void valuesArriveAsSettings() {
        ApiSettings api = Settings.read(ApiSettings.class, EVERYTHING.env("tenure-api"));

        assertThat(api.tokenPermissionClaims()).containsExactly("scp", "realm_access.roles");
        assertThat(api.tokenTenantClaim()).isEqualTo("tid");
        assertThat(api.maxRetainedAgents()).isEqualTo(1_000_000);
        assertThat(site(EVERYTHING, "tenure-api").extraComponents())
                .containsExactlyInAnyOrder("GroqModel", "Read File")
                .isEqualTo(site(EVERYTHING, "tenure-operator").extraComponents());
        assertThat(EVERYTHING.env("tenure-gateway")).containsEntry("TENURE_MAX_SHARED_RUNS_PER_TREE", "200");
        assertThat(Chart.render().text()).doesNotContain("TENURE_MAX_SHARED_RUNS_PER_TREE", "database-ca");
    }

    @Test
    void theGatewayAcceptsTheApisTokensEvenWithoutTheApi() {
        Map<String, String> ofTheApi = tokenSettings(EVERYTHING, "tenure-api");

        assertThat(ofTheApi).containsKeys("TENURE_TOKEN_TENANT_CLAIM", "TENURE_MULTI_TENANCY", "TENURE_DEFAULT_TENANT");
        assertThat(tokenSettings(Chart.render(Chart.EVERYTHING, "--set=api.enabled=false"), "tenure-gateway"))
                .isEqualTo(ofTheApi);
        assertThat(tokenSettings(Chart.render("--set=api.token.publicKey=key"), "tenure-gateway"))
                .containsEntry("TENURE_TOKEN_PUBLIC_KEY", "key");
        assertThat(tokenSettings(Chart.render(), "tenure-gateway")).isEmpty();
    }

    @Test
    void theGatewayGetsItsPublicUrlAndRoomToUnpackNativeLibraries() {
        Chart plain = Chart.render();

        assertThat(EVERYTHING.env("tenure-gateway")).containsEntry("TENURE_GATEWAY_URL", "https://agents.example");
        assertThat(plain.env("tenure-gateway")).doesNotContainKey("TENURE_GATEWAY_URL");
        assertThat(plain.container("tenure-gateway").getVolumeMounts())
                .filteredOn(mount -> !Boolean.TRUE.equals(mount.getReadOnly()))
                .extracting(mount -> mount.getMountPath())
                .contains("/tmp");
    }

    @Test
    void everyRoleGetsTheDatabasesAuthorityAndNothingElseOfItsSecret() {
        assertThat(ROLES).allSatisfy(role -> {
            assertThat(EVERYTHING.env(role)).containsEntry("TENURE_DATABASE_CA_FILE", "/etc/tenure/database-ca/ca.crt");
            assertThat(EVERYTHING.container(role).getVolumeMounts())
                    .extracting(mount -> mount.getName() + " " + mount.getMountPath())
                    .contains("tenure-database-ca /etc/tenure/database-ca");
            assertThat(EVERYTHING.pod(role).getVolumes())
                    .filteredOn(volume -> volume.getName().equals("tenure-database-ca"))
                    .singleElement()
                    .satisfies(volume -> {
                        assertThat(volume.getSecret().getSecretName()).isEqualTo("tenure-db-ca");
                        assertThat(volume.getSecret().getItems())
                                .extracting(item -> item.getKey() + " " + item.getPath())
                                .containsExactly("ca.crt ca.crt");
                    });
        });
    }

    @Test
    void onOpenShiftNoPodNamesAUserAndDnsIsOnItsPort() {
        Chart chart = Chart.render(
                Chart.EVERYTHING,
                "--set=podSecurity.assignedUserIds=true,network.dnsPeers={openshift-dns},network.dnsPorts={5353}");
        Installation site = site(chart, "tenure-operator");
        TenantModel tenant = TenantModel.of(
                Chart.YAML.unmarshal("metadata: {name: acme}\nspec: {plan: enterprise}", Tenant.class),
                PlanCatalogue.builtIn());
        AgentInstance agent = Chart.YAML.unmarshal(
                "metadata: {name: bot}\nspec: {tenant: acme, flow: {configMap: echo}}", AgentInstance.class);
        Flow flow = Flow.parse(Unchecked.get(() -> Files.readString(Path.of("src/test/resources/flows/echo.json"))));
        String runtime = Chart.YAML.asYaml(AgentManifests.of(AgentModel.of(agent, tenant, flow, site), false, site));
        String fences = Chart.YAML.asYaml(TenantManifests.of(tenant, null, site));

        assertThat(List.of(chart.text(), runtime))
                .allSatisfy(text -> assertThat(text)
                        .contains("runAsNonRoot: true")
                        .doesNotContain("runAsUser", "runAsGroup", "fsGroup:"));
        assertThat(List.of(chart.text(), fences))
                .allSatisfy(text ->
                        assertThat(text).contains("port: 5353", "openshift-dns").doesNotContainPattern("port: 53\\b"));
    }

    @Test
    void theSharedRuntimeStartsAsADedicatedOneDoes() {
        assertThat(EVERYTHING.container("tenure-runtime").getCommand()).isEqualTo(RuntimeEnvironment.command());
    }

    private static Map<String, String> tokenSettings(Chart chart, String deployment) {
        Map<String, String> env = new HashMap<>(chart.env(deployment));
        env.keySet().removeIf(name -> !name.matches("TENURE_(TOKEN_.*|MULTI_TENANCY|DEFAULT_TENANT)"));
        return env;
    }

    private static Installation site(Chart chart, String deployment) {
        return Settings.read(InstallationSettings.class, chart.env(deployment)).installation();
    }
}
