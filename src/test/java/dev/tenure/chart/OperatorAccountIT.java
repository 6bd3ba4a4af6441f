package dev.tenure.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tenure.crd.AgentInstance;
import dev.tenure.local.TestStack;
import dev.tenure.local.cluster.ControlPlane;
import dev.tenure.local.cluster.RbacPermission;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the limits of the operator's ServiceAccount. Each refused request has a similar one that is allowed. */
class OperatorAccountIT {
    private static final ControlPlane CLUSTER = TestStack.controlPlane();
    private static final KubernetesClient ADMIN = CLUSTER.client();
    private static final KubernetesClient OPERATOR = CLUSTER.clientAs(ControlPlane.TENURE);
    private static final PatchContext MERGE = PatchContext.of(PatchType.JSON_MERGE);

    private static final String FENCED = "ten-account";
    private static final String UNFENCED = "ten-account-unfenced";
    private static final String FOREIGN = "account-foreign";
    private static final String OUTSIDE = "writes only in namespaces named ten-*";
    private static final String RESTRICTED = "enforce the latest Pod Security restricted";

    private static final String NAMESPACE = """
            apiVersion: v1
            kind: Namespace
            metadata:
              name: ten-account-new
              labels:
                tenure.dev/tenant: account
                pod-security.kubernetes.io/enforce: restricted
                pod-security.kubernetes.io/enforce-version: latest
            """;
    private static final String DEPLOYMENT = object("apps/v1", "Deployment", """
            spec:
              selector: {matchLabels: {app: a}}
              template:
                metadata: {labels: {app: a}}
                spec: {containers: [{name: a, image: a}], volumes: [{name: a, emptyDir: {}}]}
            """);
    private static final String BINDING = object("rbac.authorization.k8s.io/v1", "RoleBinding", """
            roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: tenure-secret-access}
            subjects: [{kind: ServiceAccount, name: tenure-operator, namespace: tenure-system}]
            """);
    private static final String SERVICE = object("v1", "Service", "spec: {type: ClusterIP, ports: [{port: 80}]}");
    private static final String CLAIM = object("v1", "PersistentVolumeClaim", """
            spec: {storageClassName: a, accessModes: [ReadWriteOnce], resources: {requests: {storage: 1Gi}}}
            """);
    private static final String SECRET = """
            apiVersion: v1
            kind: Secret
            metadata: {name: tenure-a, namespace: ten-account, annotations: {kubernetes.io/service-account.name: a}}
            type: Opaque
            """;
    private static final String EVENT = object("v1", "Event", "involvedObject: {apiVersion: tenure.dev/v1, name: a}")
            .replace(FENCED, "default");
    private static final String AGENT = """
            apiVersion: tenure.dev/v1
            kind: AgentInstance
            metadata: {name: account-agent}
            spec: {tenant: account, flow: {configMap: echo}}
            """;

    @BeforeAll
    static void prepare() {
        OPERATOR.resource(NAMESPACE.replace("ten-account-new", FENCED)).create();
        OPERATOR.resource(BINDING.replace("name: probe", "name: secrets")).create();
        ADMIN.resource(NAMESPACE.replace("ten-account-new", FOREIGN)).create();
        ADMIN.resource(NAMESPACE.replace("ten-account-new", UNFENCED).replace("restricted", "baseline"))
                .create();
        ADMIN.resource(AGENT).create();
        await().untilAsserted(() -> assertThatThrownBy(() -> tryToCreate(SERVICE.replace(FENCED, FOREIGN)))
                .hasMessageContaining(OUTSIDE));
    }

    @AfterAll
    static void cleanUp() {
        ADMIN.resource(AGENT).delete();
        Stream.of(FENCED, UNFENCED, FOREIGN)
                .forEach(name -> ADMIN.namespaces().withName(name).delete());
        OPERATOR.close();
    }

    static Stream<Arguments> forbiddenChanges() {
        String volume = "no ephemeral or inline CSI volume";
        String source = "name no volume and no source";
        String storageClass = "storageClassName: a";
        return Stream.of(
                arguments(NAMESPACE, "ten-account-new", "account-new", OUTSIDE),
                arguments(NAMESPACE, "restricted", "baseline", RESTRICTED),
                arguments(NAMESPACE, "latest", "v1.0", RESTRICTED),
                arguments(NAMESPACE, "tenure.dev/tenant", "other", RESTRICTED),
                arguments(DEPLOYMENT, FENCED, UNFENCED, RESTRICTED),
                arguments(DEPLOYMENT, FENCED, "tenure-system", OUTSIDE),
                arguments(DEPLOYMENT, "emptyDir: {}", "csi: {driver: a.example}", volume),
                arguments(
                        DEPLOYMENT,
                        "emptyDir: {}",
                        "ephemeral: {volumeClaimTemplate: {%s}}"
                                .formatted(
                                        CLAIM.substring(CLAIM.indexOf("spec:")).strip()),
                        volume),
                arguments(BINDING, FENCED, "tenure-system", OUTSIDE),
                arguments(BINDING, "tenure-secret-access", "cluster-admin", "not currently held"),
                arguments(BINDING, "tenure-secret-access", "tenure-operator", "binds only"),
                arguments(SERVICE, "ClusterIP", "NodePort", "of type ClusterIP"),
                arguments(SERVICE, "ClusterIP", "LoadBalancer", "of type ClusterIP"),
                arguments(SERVICE, "ClusterIP", "ExternalName, externalName: a.example", "of type ClusterIP"),
                arguments(SERVICE, "ClusterIP", "ClusterIP, externalIPs: [192.0.2.1]", "without external addresses"),
                arguments(CLAIM, storageClass, "volumeName: a", source),
                arguments(CLAIM, storageClass, "selector: {matchLabels: {a: a}}", source),
                arguments(CLAIM, storageClass, "dataSourceRef: {kind: PersistentVolumeClaim, name: a}", source),
                arguments(SECRET, "Opaque", "kubernetes.io/service-account-token", "makes no ServiceAccount token"),
                arguments(SECRET, FENCED, FOREIGN, "cannot create"),
                arguments(EVENT, "tenure.dev/v1", "v1", "Events are about Tenants"));
    }

    @ParameterizedTest(name = "{2} in place of {1}")
    @MethodSource("forbiddenChanges")
    void createsOnlyWhatItsJobNeeds(String allowed, String from, String to, String refusal) {
        tryToCreate(allowed);

        assertThatThrownBy(() -> tryToCreate(allowed.replace(from, to))).hasMessageContaining(refusal);
    }

    static Stream<String> everyKindOfChild() {
        return Stream.of(
                DEPLOYMENT,
                BINDING,
                SERVICE,
                CLAIM,
                object("v1", "ConfigMap", ""),
                object("v1", "ServiceAccount", ""),
                object("v1", "ResourceQuota", ""),
                object("v1", "LimitRange", ""),
                object("networking.k8s.io/v1", "NetworkPolicy", ""),
                object("policy/v1", "PodDisruptionBudget", ""),
                object("autoscaling/v2", "HorizontalPodAutoscaler", """
                        spec: {maxReplicas: 2, scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: a}}
                        """));
    }

    @ParameterizedTest
    @MethodSource("everyKindOfChild")
    void writesNothingInAnotherNamespace(String allowed) {
        tryToCreate(allowed);
        String foreign = allowed.replace(FENCED, FOREIGN);
        assertThatThrownBy(() -> tryToCreate(foreign)).hasMessageContaining(OUTSIDE);

        HasMetadata existing = ADMIN.resource(foreign).create();

        assertThatThrownBy(
                        () -> OPERATOR.resource(existing).patch(MERGE, "{\"metadata\": {\"labels\": {\"a\": \"\"}}}"))
                .hasMessageContaining(OUTSIDE);
        assertThatThrownBy(() -> OPERATOR.resource(existing).delete()).hasMessageContaining(OUTSIDE);
        ADMIN.resource(existing).delete();
    }

    @Test
    void neitherDeletesAnotherNamespaceNorUnfencesItsOwn() {
        String unfence = "{\"metadata\": {\"labels\": {\"pod-security.kubernetes.io/enforce\": null}}}";

        assertThatThrownBy(() -> OPERATOR.namespaces().withName(FOREIGN).delete())
                .hasMessageContaining(OUTSIDE);
        assertThatThrownBy(() -> OPERATOR.namespaces().withName(FENCED).patch(MERGE, unfence))
                .hasMessageContaining(RESTRICTED);
    }

    @Test
    void mayStillWriteToWhatSomeoneElseOpenedUp() {
        HasMetadata edited = ADMIN.resource(
                        SERVICE.replace("probe", "edited").replace("ClusterIP", "NodePort, externalIPs: [192.0.2.1]"))
                .create();

        HasMetadata written = OPERATOR.resource(edited).patch(MERGE, "{\"metadata\": {\"labels\": {\"a\": \"b\"}}}");

        assertThat(written.getMetadata().getLabels()).containsEntry("a", "b");
    }

    @Test
    void takesNoLeaseButItsOwn() {
        String lease = object("coordination.k8s.io/v1", "Lease", "").replace(FENCED, "tenure-system");

        assertThatThrownBy(() -> tryToCreate(lease)).hasMessageContaining("one Lease is tenure-operator");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'spec': {'flow': {'configMap': 'other'}}}",
                "{'metadata': {'labels': {'a': 'b'}}}",
                "{'metadata': {'annotations': {'tenure.dev/paused': 'true'}}}"
            })
    void changesOnlyTheFinalizersOfAResource(String patch) {
        var agent = OPERATOR.resources(AgentInstance.class).withName("account-agent");
        agent.patch(MERGE, "{\"metadata\": {\"finalizers\": [\"tenure.dev/cleanup\"]}}");
        agent.patch(MERGE, "{\"metadata\": {\"finalizers\": null}}");

        assertThatThrownBy(() -> agent.patch(MERGE, patch.replace('\'', '"')))
                .hasMessageContaining("only the finalizers and the status");
    }

    @Test
    void neitherEditsAModelProviderNorDeletesOneOfThePlatforms() {
        String provider = """
            apiVersion: tenure.dev/v1
            kind: ModelProvider
            metadata: {name: account-%s}
            spec: {baseUrl: "https://127.0.0.1:1/v1", healthCheck: false, suspended: true, %s}
            """;
        HasMetadata own =
                ADMIN.resource(provider.formatted("own", "tenant: account")).create();
        HasMetadata platform =
                ADMIN.resource(provider.formatted("platform", "")).create();
        try {
            assertThatThrownBy(() -> OPERATOR.resource(own).patch(MERGE, "{\"spec\": {\"priority\": 1}}"))
                    .hasMessageContaining("only the finalizers and the status");
            assertThatThrownBy(() -> OPERATOR.resource(platform).delete()).hasMessageContaining("only a tenant's own");
            assertThat(OPERATOR.resource(own).delete()).isNotEmpty();
        } finally {
            ADMIN.resource(own).delete();
            ADMIN.resource(platform).delete();
        }
    }

    @Test
    void readsSecretsOnlyWhereItIsBound() {
        assertThat(OPERATOR.secrets().inNamespace(FENCED).withName("absent").get())
                .isNull();
        assertThatThrownBy(() -> OPERATOR.secrets()
                        .inNamespace("tenure-system")
                        .withName("tenure")
                        .get())
                .hasMessageContaining("cannot get");
        assertThatThrownBy(() -> OPERATOR.secrets().inAnyNamespace().list()).hasMessageContaining("cannot list");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            patch       | tenure.dev                   | tenants                           | status   | true
            create      | tenure.dev                   | tenants                           | ''       | false
            delete      | tenure.dev                   | agentinstances                    | ''       | false
            create      | ''                           | pods                              | ''       | false
            create      | ''                           | pods                              | exec     | false
            get         | ''                           | pods                              | log      | false
            create      | ''                           | serviceaccounts                   | token    | false
            impersonate | ''                           | serviceaccounts                   | ''       | false
            update      | ''                           | namespaces                        | finalize | false
            create      | ''                           | persistentvolumes                 | ''       | false
            create      | discovery.k8s.io             | endpointslices                    | ''       | false
            create      | rbac.authorization.k8s.io    | roles                             | ''       | false
            patch       | rbac.authorization.k8s.io    | clusterroles                      | ''       | false
            create      | rbac.authorization.k8s.io    | clusterrolebindings               | ''       | false
            delete      | apiextensions.k8s.io         | customresourcedefinitions         | ''       | false
            delete      | admissionregistration.k8s.io | validatingadmissionpolicybindings | ''       | false
            """)
    void holdsNoRightBeyondItsJob(String verb, String group, String resource, String subresource, boolean allowed) {
        assertThat(new RbacPermission(verb, group, resource, subresource).isHeldBy(OPERATOR, FENCED))
                .isEqualTo(allowed);
    }

    private static void tryToCreate(String yaml) {
        OPERATOR.resource(yaml).dryRun().create();
    }

    private static String object(String apiVersion, String kind, String rest) {
        return "apiVersion: %s\nkind: %s\nmetadata: {name: probe, namespace: %s}\n%s"
                .formatted(apiVersion, kind, FENCED, rest);
    }
}
