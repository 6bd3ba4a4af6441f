package dev.tenure.manifest;

import dev.tenure.crd.TenantSpec.Egress;
import dev.tenure.langflow.FlowUploadHook;
import dev.tenure.langflow.RuntimeEnvironment;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerBuilder;
import io.fabric8.kubernetes.api.model.EmptyDirVolumeSource;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.EnvVarBuilder;
import io.fabric8.kubernetes.api.model.Lifecycle;
import io.fabric8.kubernetes.api.model.LifecycleBuilder;
import io.fabric8.kubernetes.api.model.LocalObjectReference;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.PodSpecBuilder;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.ProbeBuilder;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeBuilder;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.VolumeMountBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The pod that runs one agent's LangFlow, within Pod Security {@code restricted}. */
public final class RuntimePod {
    public static final int PORT = 7860;

    public static final String API_KEY = "apiKey";
    public static final String SECRET_KEY = "secretKey";
    public static final String SUPERUSER_PASSWORD = "superuserPassword";
    public static final String DATABASE_URL = "databaseUrl";

    /** The image gives its user by name, and the kubelet can verify runAsNonRoot only for a numeric id. */
    private static final long USER = 1000;

    private static final String DATA = "/var/lib/langflow";
    private static final String FLOWS = "/etc/langflow/flows";
    private static final String TERMINATION_LOG = "/dev/termination-log";

    private final AgentModel agent;
    private final RuntimeModel runtime;
    private final Installation installation;

    RuntimePod(AgentModel agent, RuntimeModel runtime, Installation installation) {
        this.agent = agent;
        this.runtime = runtime;
        this.installation = installation;
    }

    PodSpec spec() {
        Long user = installation.assignedUserIds() ? null : USER;
        return new PodSpecBuilder()
                .withServiceAccountName(Names.runtime(agent.id()))
                .withAutomountServiceAccountToken(false)
                // A Service named langflow would inject a LANGFLOW_PORT that crashes it: langflow-ai/langflow#4330.
                .withEnableServiceLinks(false)
                .withTerminationGracePeriodSeconds(60L)
                .withRuntimeClassName(runtime.plan().runtimeClass())
                .withNodeSelector(new TreeMap<>(runtime.plan().nodeSelector()))
                .withTolerations(runtime.plan().tolerations())
                .withImagePullSecrets(installation.imagePullSecrets().stream()
                        .map(LocalObjectReference::new)
                        .toList())
                .withNewSecurityContext()
                .withRunAsNonRoot(true)
                .withRunAsUser(user)
                .withRunAsGroup(user)
                .withFsGroup(user)
                .withNewSeccompProfile(null, "RuntimeDefault")
                .endSecurityContext()
                .withContainers(container())
                .withVolumes(volumes())
                .build();
    }

    private Container container() {
        return new ContainerBuilder()
                .withName("langflow")
                .withImage(runtime.image())
                .withCommand(RuntimeEnvironment.command())
                .withWorkingDir(DATA)
                .withEnv(environment())
                .addNewPort()
                .withName("http")
                .withProtocol("TCP")
                .withContainerPort(PORT)
                .endPort()
                .withNewResources()
                .withRequests(TenantManifests.quantities(runtime.resources().requests()))
                .withLimits(TenantManifests.quantities(runtime.resources().limits()))
                .endResources()
                .withStartupProbe(probe("/health_check", 2, 300))
                .withReadinessProbe(probe("/health_check", 5, 3))
                .withLivenessProbe(probe("/health", 20, 6))
                .withLifecycle(lifecycle())
                .withTerminationMessagePath(TERMINATION_LOG)
                .withNewSecurityContext()
                .withAllowPrivilegeEscalation(false)
                .withReadOnlyRootFilesystem(true)
                .withNewCapabilities()
                .withDrop("ALL")
                .endCapabilities()
                .endSecurityContext()
                .withVolumeMounts(mount("data", DATA), mount("flows", FLOWS), mount("tmp", "/tmp"))
                .build();
    }

    /** Only the gateway may call a runtime, so a postStart hook tests and stores the flow before the pod is ready. */
    private Lifecycle lifecycle() {
        return new LifecycleBuilder()
                .withNewPostStart()
                .withNewExec()
                .withCommand(
                        "python",
                        "-c",
                        FlowUploadHook.script(),
                        agent.flowId().toString(),
                        FLOWS + "/" + agent.flowId() + ".json",
                        TERMINATION_LOG)
                .endExec()
                .endPostStart()
                .withNewPreStop()
                // Calls arrive until every node has taken the pod out of the Service.
                .withNewSleep(3L)
                .endPreStop()
                .build();
    }

    private List<EnvVar> environment() {
        List<EnvVar> env = new ArrayList<>();
        env.add(new EnvVarBuilder()
                .withName("LANGFLOW_HOST")
                .withNewValueFrom()
                .withNewFieldRef("v1", "status.podIP")
                .endValueFrom()
                .build());
        env.add(plain("LANGFLOW_PORT", String.valueOf(PORT)));
        env.add(plain("HOME", DATA));
        env.add(plain("TMPDIR", "/tmp"));
        env.add(plain("LANGFLOW_CONFIG_DIR", DATA));

        env.add(secret("LANGFLOW_API_KEY", API_KEY));
        env.add(secret("LANGFLOW_SECRET_KEY", SECRET_KEY));
        env.add(secret("LANGFLOW_SUPERUSER_PASSWORD", SUPERUSER_PASSWORD));
        env.add(
                runtime.database() == null
                        ? plain("LANGFLOW_DATABASE_URL", "sqlite:///" + DATA + "/langflow.db")
                        : secret("LANGFLOW_DATABASE_URL", DATABASE_URL));
        RuntimeEnvironment.fixed().forEach((name, value) -> env.add(plain(name, value)));
        String allowedHosts = allowedHosts();
        if (!allowedHosts.isEmpty()) {
            env.add(plain("LANGFLOW_SSRF_ALLOWED_HOSTS", allowedHosts));
        }
        return env;
    }

    /** LangFlow blocks private addresses by default, so it gets a list of those that the tenant may reach. */
    private String allowedHosts() {
        Stream<String> router = agent.runPlan().models().any() ? Stream.of(installation.modelHost()) : Stream.empty();
        return Stream.concat(router, agent.tenant().spec().egress().stream().flatMap(RuntimePod::hosts))
                .distinct()
                .collect(Collectors.joining(","));
    }

    private static Stream<String> hosts(Egress egress) {
        String services = "*." + egress.namespace() + ".svc";
        return egress.cidr() != null ? Stream.of(egress.cidr()) : Stream.of(services, services + ".cluster.local");
    }

    private List<Volume> volumes() {
        VolumeBuilder data = new VolumeBuilder().withName("data");
        if (runtime.database() == null) {
            data.withNewPersistentVolumeClaim(Names.runtime(agent.id()), null);
        } else {
            data.withEmptyDir(new EmptyDirVolumeSource());
        }
        Volume flows = new VolumeBuilder()
                .withName("flows")
                .withNewConfigMap()
                .withName(Names.flowConfigMap(agent.id(), agent.flow().digest()))
                .endConfigMap()
                .build();
        Volume tmp = new VolumeBuilder()
                .withName("tmp")
                .withEmptyDir(new EmptyDirVolumeSource())
                .build();
        return List.of(data.build(), flows, tmp);
    }

    private EnvVar secret(String name, String key) {
        return new EnvVarBuilder()
                .withName(name)
                .withNewValueFrom()
                .withNewSecretKeyRef(key, Names.runtimeSecret(agent.id()), null)
                .endValueFrom()
                .build();
    }

    private static EnvVar plain(String name, String value) {
        return new EnvVar(name, value, null);
    }

    private static VolumeMount mount(String name, String path) {
        return new VolumeMountBuilder().withName(name).withMountPath(path).build();
    }

    private static Probe probe(String path, int periodSeconds, int failures) {
        return new ProbeBuilder()
                .withNewHttpGet()
                .withPath(path)
                .withNewPort("http")
                .endHttpGet()
                .withPeriodSeconds(periodSeconds)
                .withTimeoutSeconds(10)
                .withFailureThreshold(failures)
                .build();
    }
}
