package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.tenure.crd.SecretKeyRef;
import io.fabric8.kubernetes.api.model.Secret;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A tenant's own model providers, and their keys. */
class ModelProvidersIT extends AdminScenario {
    private static final String ENTERPRISE = "'plan': 'enterprise'";
    private static final String MODELS = "'models': [{'name': 'llama', 'price': {'input': 0, 'output': 0.79}}]";

    @Test
    void keyGoesIntoOneSecretThatIsReplacedAndDeletedWithIt() {
        AdminClient portal = readyTenant("byo-key", "");
        String path = providers("byo-key") + "/byo-key.local";

        ApiResponse made = portal.post(providers("byo-key"), ownProvider("local", "'apiKey': 'sk-first', " + MODELS))
                .is(201);

        assertThat(made.text("/id")).isEqualTo("byo-key.local");
        assertThat(made.text("/hasApiKey")).isEqualTo("true");
        assertKeyIs("byo-key", "sk-first", stackOnlyUrl());
        eventually(() -> assertThat(portal.get(path).text("/ready")).isEqualTo("true"));
        assertThat(portal.get("/tenants/byo-key/models").text("/data/0/providers/0/price/output"))
                .isEqualTo("0.79");

        String elsewhere = stackOnlyUrl() + "/other";
        portal.patch(path, "{'baseUrl': '%s'}".formatted(elsewhere)).isForbidden();
        admin.patch(path, "{'type': 'vllm'}").isForbidden();
        assertThat(portal.patch(path, "{'priority': 3}").is(200).text("/priority"))
                .isEqualTo("3");
        assertKeyIs("byo-key", "sk-first", stackOnlyUrl());
        portal.patch(path, "{'baseUrl': '%s/', 'apiKey': 'sk-second'}".formatted(elsewhere))
                .is(200);
        assertKeyIs("byo-key", "sk-second", elsewhere);
        ready(providerResource("byo-key.local"));

        ApiResponse audit = portal.get("/tenants/byo-key/audit?limit=100");
        assertThat(portal.get("/tenants/byo-key/audit?action=model_provider.update.requested")
                        .each("actor"))
                .containsExactly("byo-key/" + subject, "byo-key/" + subject);
        assertThat(List.of(
                                audit,
                                made,
                                portal.get(providers("byo-key")),
                                providerResource("byo-key.local").get())
                        .toString())
                .doesNotContain("sk-first", "sk-second");

        assertThat(portal.patch(path, "{'apiKey': null}").is(200).text("/hasApiKey"))
                .isEqualTo("false");
        assertThat(keySecrets("byo-key")).isEmpty();
        portal.patch(path, "{'apiKey': 'sk-third'}").is(200);
        portal.delete(path).is(204);
        assertThat(keySecrets("byo-key")).isEmpty();
        portal.get(path).is(404);
        gone(providerResource("byo-key.local"));
    }

    @Test
    void agentCannotBeGivenAProvidersKey() {
        AdminClient portal = readyTenant("byo-bound", "");
        portal.post(providers("byo-bound"), ownProvider("local", "'apiKey': 'sk-first'"))
                .is(201);
        String secret = keySecrets("byo-bound").get(0).getMetadata().getName();

        portal.post(
                        agents("byo-bound"),
                        "{'flow': {'configMap': '%s'}, 'variables': [{'name': 'A', 'secretKeyRef': {'name': '%s', 'key': 'apiKey'}}]}"
                                .formatted(flowForAll(), secret))
                .isInvalid("variables[0].secretKeyRef.name");
    }

    @Test
    void refusedWriteLeavesNoSecret() {
        AdminClient portal = readyTenant("byo-bad", "");
        String path = providers("byo-bad");
        String key = "'apiKey': 'sk-first'";
        portal.post(path, ownProvider("local", key)).is(201);

        portal.post(path, ownProvider("local", key)).is(409, "MODEL_PROVIDER_EXISTS");
        portal.post(path, ownProvider("a", key).replace("https", "http")).isInvalid("baseUrl");
        portal.post(path, "{'name': 'a', %s}".formatted(key)).isInvalid("baseUrl");
        portal.post(path, ownProvider("a", key).replace("/v1", "/v1/chat/completions"))
                .isInvalid("baseUrl");
        portal.post(path, ownProvider("a.b", key)).isInvalid("name");
        portal.post(path, ownProvider("a", key + ", " + MODELS.replace("llama", "agent/a")))
                .isInvalid("models[0].name");
        portal.post(path, ownProvider("a", "'offeredTo': ['*']")).isInvalid("offeredTo");
        portal.patch(path + "/byo-bad.local", "{'apiKeySecretRef': {'name': 'llm', 'key': 'k'}}")
                .isInvalid("apiKeySecretRef");
        assertThat(portal.post(path, ownProvider("a", "'apiKey': 'sk-two words'"))
                        .isInvalid("apiKey")
                        .toString())
                .doesNotContain("sk-two");

        assertThat(portal.get(path).each("id")).containsExactly("byo-bad.local");
        assertKeyIs("byo-bad", "sk-first", stackOnlyUrl());
    }

    @Test
    void writeThatFailsAfterItsSecretWasMadeRemovesIt() {
        AdminClient portal = readyTenant("byo-late", "");
        portal.post(providers("byo-late"), ownProvider("local", "'apiKey': 'sk-first'"))
                .is(201);
        String path = providers("byo-late") + "/byo-late.local";
        String policy = """
                apiVersion: admissionregistration.k8s.io/v1
                kind: ValidatingAdmissionPolicy
                metadata: {name: byo-late}
                spec:
                  matchConstraints:
                    objectSelector: {matchLabels: {tenure.dev/root-tenant: byo-late}}
                    resourceRules: [{apiGroups: [tenure.dev], apiVersions: [v1], resources: [modelproviders], operations: [CREATE, UPDATE]}]
                  validations: [{expression: "request.dryRun || object.spec.priority == 0", reason: Forbidden}]
                ---
                apiVersion: admissionregistration.k8s.io/v1
                kind: ValidatingAdmissionPolicyBinding
                metadata: {name: byo-late}
                spec: {policyName: byo-late, validationActions: [Deny]}
                """;
        cluster.apply(policy).orThrow();
        try {
            eventually(() -> portal.patch(path, "{'priority': 1}").isForbidden());

            portal.patch(path, "{'priority': 1, 'apiKey': 'sk-second'}").isForbidden();
            portal.post(providers("byo-late"), ownProvider("other", "'priority': 1, 'apiKey': 'sk-third'"))
                    .isForbidden();

            assertKeyIs("byo-late", "sk-first", stackOnlyUrl());
        } finally {
            cluster.kubectlWithInput(policy, "delete", "-f", "-").orThrow();
        }
    }

    @Test
    void quotaOfSecretsIsNamedAsTheCause() {
        AdminClient portal = readyTenant("byo-quota", ", 'quota': {'secrets': 0}");

        eventually(() -> portal.post(providers("byo-quota"), ownProvider("local", "'apiKey': 'sk-first'"))
                .is(409, "LIMIT_REACHED"));

        assertThat(portal.get(providers("byo-quota")).each("id")).isEmpty();
    }

    @Test
    void planMustAllowItAllTheWayUp() {
        AdminClient reseller = root("byo-plan", ENTERPRISE);
        AdminClient customer = child(reseller, "byo-plan-c", ENTERPRISE);
        child(reseller, "byo-plan-pro", "'plan': 'pro'");
        String path = providers("byo-plan-c");
        customer.post(path, ownProvider("local", "")).is(201);
        reseller.post(providers("byo-plan-pro"), ownProvider("local", "")).isForbidden();

        admin.patch("/tenants/byo-plan", "{'plan': 'pro'}").is(200);

        customer.get(path).isForbidden();
        customer.patch(path + "/byo-plan-c.local", "{'priority': 1}").isForbidden();
        admin.post(path, ownProvider("other", "")).isForbidden();
        admin.delete(path + "/byo-plan-c.local").is(204);
    }

    @Test
    void providersOfKubectlAndGitAreShownAndNotChanged() {
        AdminClient portal = root("byo-git", ENTERPRISE);
        String path = providers("byo-git");
        declareProvider("byo-git-declared", "tenant: byo-git");
        declareProvider("byo-git-platform", "offeredTo: [byo-git]");
        portal.post(path, ownProvider("synced", "")).is(201);
        annotate(providerResource("byo-git.synced"), "argocd.argoproj.io/tracking-id", "app");

        assertThat(portal.get(path).each("editable")).containsExactly("false", "false");
        portal.patch(path + "/byo-git-declared", "{'priority': 1}").is(409, "MANAGED_BY_ADMINISTRATOR");
        portal.delete(path + "/byo-git-declared").is(409, "MANAGED_BY_ADMINISTRATOR");
        portal.patch(path + "/byo-git.synced", "{'priority': 1}").is(409, "MANAGED_BY_GITOPS");
        portal.delete(path + "/byo-git.synced").is(409, "MANAGED_BY_GITOPS");
        assertThat(portal.get(path + "/byo-git-platform").is(404).body())
                .isEqualTo(portal.get(path + "/never").body());
    }

    @Test
    void capsHoldForATenantAndForATreeInARace() {
        AdminClient reseller = root("byo-cap", ENTERPRISE);
        child(reseller, "byo-cap-a", ENTERPRISE);
        child(reseller, "byo-cap-b", ENTERPRISE);

        BiConsumer<String, Integer> fill = (tenant, count) -> IntStream.range(0, count)
                .forEach(i -> client.resource("""
                apiVersion: tenure.dev/v1
                kind: ModelProvider
                metadata: {name: %1$s.f%2$d, labels: {tenure.dev/root-tenant: byo-cap}}
                spec: {tenant: %1$s, baseUrl: "%3$s", healthCheck: false}
                """.formatted(tenant, i, stackOnlyUrl()))
                        .create());
        fill.accept("byo-cap-a", 19);

        assertThat(atOnce(3, i -> reseller.post(providers("byo-cap-a"), ownProvider("p" + i, ""))))
                .map(ApiResponse::status)
                .containsExactlyInAnyOrder(201, 409, 409);

        fill.accept("byo-cap", 79);
        reseller.post(providers("byo-cap-b"), ownProvider("last", "")).is(201);
        assertThat(reseller.post(providers("byo-cap-b"), ownProvider("more", ""))
                        .is(409, "LIMIT_REACHED")
                        .text("/message"))
                .contains("A tree of tenants has at most 100");
    }

    private AdminClient readyTenant(String id, String fields) {
        AdminClient portal = root(id, ENTERPRISE + fields);
        ready(tenantResource(id));
        return portal;
    }

    private List<Secret> keySecrets(String tenant) {
        return client.secrets()
                .inNamespace("ten-" + tenant)
                .withLabel("tenure.dev/model-provider-key", "true")
                .list()
                .getItems();
    }

    private void assertKeyIs(String tenant, String key, String baseUrl) {
        assertThat(keySecrets(tenant)).singleElement().satisfies(secret -> {
            assertThat(valueOf(secret, "apiKey")).isEqualTo(key);
            assertThat(secret.getMetadata().getAnnotations())
                    .containsOnly(
                            entry("tenure.dev/model-provider", tenant + ".local"),
                            entry("tenure.dev/base-url", baseUrl));
            assertThat(providerResource(tenant + ".local").get().getSpec().apiKeySecretRef())
                    .isEqualTo(new SecretKeyRef(secret.getMetadata().getName(), "apiKey"));
        });
    }
}
