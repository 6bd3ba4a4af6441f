package dev.tenure.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tenure.local.TestStack;
import dev.tenure.local.cluster.ControlPlane;
import dev.tenure.local.cluster.RbacPermission;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.rbac.ClusterRole;
import io.fabric8.kubernetes.api.model.rbac.PolicyRule;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests what {@code api.customProviders} gives the admin API's account. Each refused request has a similar one that is allowed. */
class ApiAccountIT {
    private static final ControlPlane CLUSTER = TestStack.get().controlPlane();
    private static final String ACCOUNT = "system:serviceaccount:tenure-system:tenure-api";
    private static final KubernetesClient ADMIN = CLUSTER.client();
    private static final KubernetesClient API = CLUSTER.clientAs(ACCOUNT);
    private static final PatchContext MERGE = PatchContext.of(PatchType.JSON_MERGE);

    private static final String OWN = "ten-api-account";
    private static final String OF_AN_AGENT = OWN + "-agent-a";
    private static final String ONLY_KEYS = "only the Secrets of model providers' keys";
    private static final String ONLY_TENANTS = "only in a tenant's namespace";
    private static final String NO_FINALIZER = "have no finalizer";
    private static final String ONLY_OWN = "only tenants' own ModelProviders";

    private static final String SECRET = """
            apiVersion: v1
            kind: Secret
            metadata:
              name: model-key-probe
              namespace: ten-api-account
              labels: {tenure.dev/model-provider-key: "true"}
              annotations: {tenure.dev/model-provider: api-account.a, tenure.dev/base-url: unused}
              finalizers: []
            type: Opaque
            data: {apiKey: c2stcHJvYmU=}
            """;
    private static final String PROVIDER =
            """
            apiVersion: tenure.dev/v1
            kind: ModelProvider
            metadata:
              name: api-account.probe
              annotations: {tenure.dev/secret-from-api: "true"}
            spec: {tenant: api-account, baseUrl: "%s", healthCheck: false, suspended: true}
            """.formatted(TestStack.get().tenure().apiUrl().replace("http://", "https://"));

    @BeforeAll
    static void prepare() {
        Stream.of(OWN, OF_AN_AGENT)
                .forEach(name -> ADMIN.resource("""
                apiVersion: v1
                kind: Namespace
                metadata: {name: %s, labels: {tenure.dev/tenant: api-account}}
                """.formatted(name)).create());
        await().untilAsserted(() -> assertThatThrownBy(() -> tryToCreate(SECRET.replace("model-key-", "")))
                .hasMessageContaining(ONLY_KEYS));
    }

    @AfterAll
    static void cleanUp() {
        Stream.of(OWN, OF_AN_AGENT)
                .forEach(name -> ADMIN.namespaces().withName(name).delete());
        API.close();
    }

    static Stream<Arguments> forbiddenChanges() {
        return Stream.of(
                arguments(SECRET, OWN, "tenure-flows", ONLY_TENANTS),
                arguments(SECRET, OWN, OF_AN_AGENT, ONLY_TENANTS),
                arguments(SECRET, "model-key-probe", "llm", ONLY_KEYS),
                arguments(SECRET, "Opaque", "example.test/other", ONLY_KEYS),
                arguments(SECRET, "model-provider-key", "other", ONLY_KEYS),
                arguments(SECRET, "model-provider:", "other:", ONLY_KEYS),
                arguments(SECRET, "base-url", "other", ONLY_KEYS),
                arguments(SECRET, "apiKey", "password", ONLY_KEYS),
                arguments(PROVIDER, "tenant: api-account", "offeredTo: [api-account]", ONLY_OWN),
                arguments(PROVIDER, "secret-from-api", "other", ONLY_OWN));
    }

    @ParameterizedTest(name = "{2} in place of {1}")
    @MethodSource("forbiddenChanges")
    void createsAndDeletesOnlyWhatItsJobNeeds(String allowed, String from, String to, String refusal) {
        String forbidden = allowed.replace(from, to).replace("probe", "p" + UUID.randomUUID());
        tryToCreate(allowed);

        assertThatThrownBy(() -> tryToCreate(forbidden)).hasMessageContaining(refusal);
        HasMetadata existing = ADMIN.resource(forbidden).create();
        assertThatThrownBy(() -> API.resource(existing).delete()).hasMessageContaining(refusal);
        ADMIN.resource(existing).delete();
    }

    @Test
    void neverGetsAKeyBack() {
        HasMetadata secret = API.resource(SECRET.replace("probe", "unread")).create();
        String path = "/api/v1/namespaces/" + OWN + "/secrets/model-key-unread";

        assertThat(List.of("get", "list", "watch", "patch", "update", "deletecollection"))
                .noneMatch(verb -> new RbacPermission(verb, "", "secrets", "").isHeldBy(API, OWN));
        for (String option :
                List.of("propagationPolicy=Orphan", "propagationPolicy=Foreground", "orphanDependents=true")) {
            assertThat(delete(path + "?dryRun=All&" + option)).contains(NO_FINALIZER);
        }
        ADMIN.resource(secret).patch(MERGE, "{\"metadata\": {\"finalizers\": [\"example.test/hold\"]}}");
        assertThat(delete(path)).contains(NO_FINALIZER);
        ADMIN.resource(secret).patch(MERGE, "{\"metadata\": {\"finalizers\": null}}");

        assertThat(delete(path)).contains("\"Success\"").doesNotContain("apiKey");
        assertThat(ADMIN.resource(secret).get()).isNull();
    }

    @Test
    void neitherAdoptsAProviderNorUnbindsOneFromItsKey() {
        String annotate = "{\"metadata\": {\"annotations\": {\"tenure.dev/secret-from-api\": %s}}}";
        HasMetadata own = API.resource(PROVIDER.replace("probe", "own")).create();
        HasMetadata other = ADMIN.resource(PROVIDER.replace("probe", "other").replace("secret-from-api", "other"))
                .create();

        API.resource(own).patch(MERGE, "{\"spec\": {\"priority\": 1}}");
        assertThatThrownBy(() -> API.resource(own).patch(MERGE, annotate.formatted("null")))
                .hasMessageContaining(ONLY_OWN);
        assertThatThrownBy(() -> API.resource(other).patch(MERGE, annotate.formatted("\"true\"")))
                .hasMessageContaining(ONLY_OWN);
        assertThatThrownBy(() -> tryToCreate(PROVIDER.replace("api-account.probe", "groq")))
                .hasMessageContaining("named <tenant>.<name>");
        API.resource(own).delete();
        ADMIN.resource(other).delete();
    }

    @Test
    void hasNoneOfTheseRightsByDefault() {
        Chart chart = Chart.render("--set=api.enabled=true,api.token.issuer=https://login.example");

        assertThat(chart.get(ClusterRole.class, "tenure-api").getRules())
                .flatMap(PolicyRule::getResources)
                .containsExactly("tenants", "agentinstances");
    }

    private static void tryToCreate(String yaml) {
        API.resource(yaml).dryRun().create();
    }

    /** Returns the API server's answer as it is. */
    private static String delete(String path) {
        return CLUSTER.kubectl("delete", "--as=" + ACCOUNT, "--raw", path).output();
    }
}
