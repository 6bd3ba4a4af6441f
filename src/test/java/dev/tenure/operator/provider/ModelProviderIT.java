package dev.tenure.operator.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Tenant;
import dev.tenure.local.Scenario;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.dsl.Resource;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Nothing listens at these providers' address, and their health checks are off. */
class ModelProviderIT extends Scenario {
    private static final String ADDRESS = "https://127.0.0.1:1/v1";
    private static final String SPEC = "baseUrl: '" + ADDRESS
            + "', healthCheck: false, models: [{name: %s, price: {input: 0.59, output: 0.79}}], ";

    @Test
    void anAgentFollowsThePlatformsProviderAndItsAncestorsRouting() {
        tenant("offer-top", "plan: enterprise");
        tenant("offer-below", "plan: enterprise, parent: offer-top");
        Resource<AgentInstance> agent = agent(
                "offer-agent",
                "offer-below",
                flow("offer-flow", sample("agent")),
                "model: offer-small, variables: [{name: OPENAI_API_KEY, value: unused}], " + IDLE_RUNTIME);
        stalled(agent, "ModelNotOffered", "offer-small");

        Resource<ModelProvider> provider = readyModelProvider(
                "offer-cloud", "sk-platform\n", SPEC.formatted("offer-small") + "offeredTo: [offer-top]");
        ready(agent);
        assertThat(row("offer-cloud")).containsExactly("active true");

        tenant("offer-top", "plan: enterprise, routing: {maxPrice: 1}");
        stalled(agent, "ModelNotOffered", "offer-small");

        delete(provider);
        assertThat(row("offer-cloud")).containsExactly("deleted false");
    }

    @Test
    void anOwnProviderTakesItsKeyWithItAndGoesWithItsTenant() {
        Resource<Tenant> tenant = tenant("own-models", "deletionPolicy: Delete");
        Resource<ModelProvider> second =
                readyOwnModelProvider("own-models-second", "own-models", "sk-own", SPEC.formatted("mine"));
        cluster.apply("""
                apiVersion: v1
                kind: Secret
                metadata:
                  name: model-key-a
                  namespace: ten-own-models
                  labels: {tenure.dev/model-provider-key: "true"}
                  annotations: {tenure.dev/model-provider: own-models-first, tenure.dev/base-url: "%s"}
                stringData: {apiKey: sk-api}
                """.formatted(ADDRESS)).orThrow();
        Resource<ModelProvider> first = modelProvider(
                "own-models-first",
                SPEC.formatted("mine") + "tenant: own-models, apiKeySecretRef: {name: model-key-a, key: apiKey}");
        ready(first);

        delete(first);
        assertThat(object(Secret.class, "ten-own-models", "model-key-a").get()).isNull();

        tenant.delete();
        gone(second);
        assertThat(row("own-models-second")).containsExactly("deleted false");
    }

    private List<String> row(String name) {
        return query(
                "SELECT status || ' ' || (sealed_key IS NOT NULL) FROM model_provider WHERE model_provider_id = ?",
                name);
    }
}
