package dev.tenure.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Tenant;
import dev.tenure.local.Scenario;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.client.dsl.Resource;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import jakarta.ws.rs.PATCH;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Tests how Argo CD would judge the health and the drift of the objects that the real operator writes. */
class ArgoCdIT extends Scenario {
    private static final String PATCH = "examples/argocd/health.yaml";
    private static final ArgoCdHealth UNSEEN = new ArgoCdHealth("Progressing", "Tenure has not seen this spec yet");

    private final KubernetesSerialization yaml = client.getKubernetesSerialization();
    private final List<Resource<?>> synced = new ArrayList<>();

    /** The file is read with kubectl, because kubectl has to resolve its YAML alias for users too. */
    private final Map<String, String> argocdCm = yaml.unmarshal(
                    cluster.kubectl("patch", "--local", "-f", PATCH, "--type=merge", "--patch-file", PATCH, "-ojson")
                            .orThrow(),
                    ConfigMap.class)
            .getData();

    @AfterEach
    void deleteWhatWasSynced() {
        synced.forEach(Resource::delete);
    }

    @Test
    void tenantIsDegradedOnlyWhileItsPresentSpecIsStalled() {
        Resource<Tenant> tenant = client.resources(Tenant.class).withName("argo-life");
        assertThat(health(syncTenant("argo-life", "parent: argo-absent"))).isEqualTo(UNSEEN);

        waiting(tenant, "ParentNotFound", "");
        assertHealth(tenant, "Progressing", "ParentNotFound: there is no tenant argo-absent");

        syncTenant("argo-life", "plan: no-such-plan");
        stalled(tenant, "UnknownPlan", "");
        assertHealth(tenant, "Degraded", "UnknownPlan: spec.plan");

        JsonNode mended = syncTenant("argo-life", "plan: free");
        assertThat(mended.at("/status/phase").asText()).isEqualTo("Stalled");
        assertThat(health(mended)).isEqualTo(UNSEEN);

        ready(tenant);
        assertHealth(tenant, "Healthy", "Ready: ");

        JsonNode stale = syncTenant("argo-life", "suspended: true");
        assertThat(stale.at("/status/phase").asText()).isEqualTo("Ready");
        assertThat(health(stale)).isEqualTo(UNSEEN);

        suspended(tenant);
        assertHealth(tenant, "Healthy", "Suspended: ");
    }

    @Test
    void agentIsDegradedOnlyWhileItsPresentSpecIsStalled() {
        String spec = "tenant: argo-agents, flow: {configMap: %s}, ".formatted(echo());
        Resource<AgentInstance> agent = client.resources(AgentInstance.class).withName("argo-agent");
        assertThat(health(syncAgent("argo-agent", spec))).isEqualTo(UNSEEN);

        waiting(agent, "TenantNotFound", "");
        assertHealth(agent, "Progressing", "TenantNotFound: ");

        tenant("argo-agents", "");
        ready(agent);
        assertHealth(agent, "Healthy", "Ready: ");

        assertThat(health(syncAgent("argo-agent", spec + "project: absent"))).isEqualTo(UNSEEN);
        stalled(agent, "UnknownProject", "");
        assertHealth(agent, "Degraded", "UnknownProject: spec.project");

        assertThat(health(syncAgent("argo-agent", spec + "suspended: true"))).isEqualTo(UNSEEN);
        suspended(agent);
        assertHealth(agent, "Healthy", "Suspended: ");
    }

    @Test
    void modelProviderIsDegradedByABadSpecButNotByAnOutage() {
        Resource<ModelProvider> provider = client.resources(ModelProvider.class).withName("argo-provider");

        assertThat(health(sync(
                        manifest("ModelProvider", "argo-provider", "baseUrl: 'http://127.0.0.1:1/chat/completions'"))))
                .isEqualTo(UNSEEN);
        stalled(provider, "InvalidModelProvider", "");
        assertHealth(provider, "Degraded", "InvalidModelProvider: spec.baseUrl");

        sync(manifest("ModelProvider", "argo-provider", "baseUrl: 'http://127.0.0.1:1/v1'"));
        execute("""
            INSERT INTO model_provider_check (tenant_id, model_provider_id, resource_uid, healthy, problem)
            VALUES ('', 'argo-provider', ?, false, 'it does not answer') ON CONFLICT DO NOTHING
            """, ready(provider).getMetadata().getUid());
        eventually(() -> assertHealth(provider, "Healthy", "HealthCheckFailed: "));
    }

    @Test
    void pauseHoldsUpASyncOnlyOnceAChangeWaits() {
        Resource<Tenant> tenant = tenant("argo-paused", "");
        ready(tenant);

        annotate(tenant, "tenure.dev/paused", "true");
        reaches(tenant, "Paused", "Paused", "");
        assertHealth(tenant, "Healthy", "Paused: ");

        tenant("argo-paused", "quota: {pods: 7}");
        reaches(tenant, "Paused", "Paused", "");
        assertHealth(tenant, "Suspended", "Paused: ");

        annotate(tenant, "tenure.dev/paused", null);
        ready(tenant);
        assertHealth(tenant, "Healthy", "Ready: ");
    }

    @Test
    void whatWasSyncedStaysInSync() {
        String tenantInGit = manifest("Tenant", "argo-sync", """
                plan: enterprise, projects: [{id: support}], owners: [{kind: Group, name: ops}],
                quota: {requests.cpu: 16000m, pods: 20}, egress: [{cidr: 10.20.0.0/16, ports: [5432]}]""");
        String agentInGit = manifest("AgentInstance", "argo-sync-agent", """
                tenant: argo-sync, flow: {configMap: %s}, variables: [{name: GREETING, value: ""}],
                runtime: {image: example.test/pause:1, resources: {requests: {cpu: 0.5}}}""".formatted(echo()));
        JsonNode tenant = sync(tenantInGit);
        JsonNode agent = sync(agentInGit);

        ready(client.resources(AgentInstance.class).withName("argo-sync-agent"));
        ready(client.resources(Tenant.class).withName("argo-sync"));

        assertThat(tenant.at("/spec/deletionPolicy").asText()).isEqualTo("Retain");
        assertInSync(tenantInGit, tenant);
        assertInSync(agentInGit, agent);
    }

    private void assertInSync(String inGit, JsonNode created) {
        JsonNode live = json(resource(inGit).get());
        assertSubset(yaml.unmarshal(inGit, JsonNode.class), live);
        for (String part : List.of("/spec", "/metadata/labels", "/metadata/annotations", "/metadata/generation")) {
            assertThat(live.at(part)).as(part).isEqualTo(created.at(part));
        }
        assertThat(sync(inGit).at("/metadata/generation")).isEqualTo(created.at("/metadata/generation"));
    }

    /** Lists must be equal, since a default inside one shows as a difference. */
    private static void assertSubset(JsonNode applied, JsonNode stored) {
        if (applied.isObject()) {
            applied.properties().forEach(field -> assertSubset(field.getValue(), stored.path(field.getKey())));
        } else {
            assertThat(stored).isEqualTo(applied);
        }
    }

    private void assertHealth(Resource<?> resource, String status, String messageStart) {
        ArgoCdHealth health = health(json(resource.get()));
        assertThat(health.status()).as(health.message()).isEqualTo(status);
        assertThat(health.message()).startsWith(messageStart);
    }

    private ArgoCdHealth health(JsonNode object) {
        String kind = object.path("kind").asText();
        return ArgoCdHealth.of(object, argocdCm.get("resource.customizations.health.tenure.dev_" + kind));
    }

    private JsonNode syncTenant(String name, String spec) {
        return sync(manifest("Tenant", name, spec));
    }

    private JsonNode syncAgent(String name, String spec) {
        return sync(manifest("AgentInstance", name, spec));
    }

    /** Returns the API server's own answer, which the operator cannot have seen yet. */
    private JsonNode sync(String manifest) {
        PatchContext apply = new PatchContext.Builder()
                .withPatchType(PatchType.SERVER_SIDE_APPLY)
                .withFieldManager("argocd-controller")
                .build();
        Resource<GenericKubernetesResource> resource = resource(manifest);
        synced.add(resource);
        return json(resource.patch(apply, manifest));
    }

    /** Reads the object without a typed class, so that no field is lost or added. */
    private Resource<GenericKubernetesResource> resource(String manifest) {
        GenericKubernetesResource object = yaml.unmarshal(manifest, GenericKubernetesResource.class);
        return client.genericKubernetesResources(object.getApiVersion(), object.getKind())
                .resource(object);
    }

    private JsonNode json(Object object) {
        return yaml.unmarshal(yaml.asJson(object), JsonNode.class);
    }

    private static String manifest(String kind, String name, String spec) {
        return """
                apiVersion: tenure.dev/v1
                kind: %s
                metadata:
                  name: %s
                  labels: {app.kubernetes.io/instance: tenants}
                  annotations: {argocd.argoproj.io/tracking-id: tenants}
                spec: {%s}
                """.formatted(kind, name, spec.replace('\n', ' '));
    }
}
