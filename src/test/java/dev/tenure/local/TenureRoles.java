package dev.tenure.local;

import static dev.tenure.local.LocalStack.SYSTEM_NAMESPACE;

import dev.tenure.local.cluster.ChartDeployment;
import dev.tenure.local.cluster.ControlPlane;
import dev.tenure.local.cluster.HelmRelease;
import dev.tenure.local.cluster.Replica;
import dev.tenure.local.cluster.TenureImage;
import dev.tenure.local.kubelet.Kubelet;
import dev.tenure.local.process.CommandResult;
import dev.tenure.local.process.LogFile;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.PodBuilder;
import io.fabric8.kubernetes.api.model.PodSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tenure's three roles. The methods that stop, start or scale act on the operator; the others stay up. */
public final class TenureRoles implements AutoCloseable {
    private static final Pattern KEY = Pattern.compile("tenure_\\p{Alnum}+_\\p{Alnum}+");
    private static final long GRACE_SECONDS = 20;

    private final ChartDeployment operator;
    private final ChartDeployment gateway;
    private final ChartDeployment api;
    private final List<ChartDeployment> roles;
    private final HelmRelease release;
    private final TenureImage image;
    private final String databaseUrl;
    private @Nullable List<EnvVar> envFromChart;

    TenureRoles(ControlPlane cluster, Kubelet kubelet, TenureImage image, String databaseUrl) {
        this.operator = new ChartDeployment(cluster.client(), kubelet, "tenure-operator", "operator");
        this.gateway = new ChartDeployment(cluster.client(), kubelet, "tenure-gateway", "gateway");
        this.api = new ChartDeployment(cluster.client(), kubelet, "tenure-api", "api");
        this.release = cluster.release();
        this.roles = release.hasApi() ? List.of(operator, gateway, api) : List.of(operator, gateway);
        this.image = image;
        this.databaseUrl = databaseUrl;
        awaitReady();
    }

    /** The gateway's Service. */
    public String url() {
        return gateway.url();
    }

    public Replica gateway() {
        return first(gateway);
    }

    /** The admin API's Service. */
    public String apiUrl() {
        return api.url();
    }

    public Replica api() {
        return first(api);
    }

    /** The operator's pods that are ready: the leader and the standbys, in no order. */
    public List<Replica> operators() {
        return operator.readyPods().stream()
                .map(pod -> new Replica(operator, pod))
                .toList();
    }

    /** The operator's variables, the master key among them. */
    public Map<String, String> env() {
        return first(operator).env();
    }

    /** The log of the operator's present pod. */
    public LogFile log() {
        return operator.kubelet().log(operator.pods().get(0));
    }

    public ProcessHandle process() {
        return first(operator).process();
    }

    /** Starts a further pod from the gateway's template, outside its Service, for the caller to close. */
    public Replica startReplica(String name, Map<String, String> settings) {
        return startBeside(gateway, name, settings);
    }

    /** The same from the admin API's template. A setting with no value is left out. */
    public Replica startApiReplica(String name, Map<String, String> settings) {
        return startBeside(api, name, settings);
    }

    private Replica startBeside(ChartDeployment role, String name, Map<String, String> settings) {
        PodSpec spec = role.deployment().getSpec().getTemplate().getSpec();
        spec.setRestartPolicy("Never");
        Container container = spec.getContainers().get(0);
        container.setEnv(with(container.getEnv(), settings));
        // No Service has to notice that it is leaving.
        container.setLifecycle(null);
        gateway.client()
                .resource(new PodBuilder()
                        .withNewMetadata()
                        .withNamespace(SYSTEM_NAMESPACE)
                        .withName(name)
                        .addToLabels("app.kubernetes.io/component", name)
                        .endMetadata()
                        .withSpec(spec)
                        .build())
                .create();
        var alone = new ChartDeployment(gateway.client(), gateway.kubelet(), name, name);
        alone.awaitPods("is not ready", () -> !alone.readyPods().isEmpty());
        return first(alone);
    }

    /** Runs {@code tenure} as from a shell that knows the registry's URL and nothing else. */
    public CommandResult command(String... arguments) {
        return image.run(Map.of("TENURE_DATABASE_URL", databaseUrl), arguments);
    }

    /** The folder to put on a PATH for the command {@code tenure}. */
    public Path commandFolder() {
        return image.launcher().getParent();
    }

    /** A new key to the agent, from {@code tenure key create}. */
    public String createKey(String agent) {
        return keyFrom(command("key", "create", agent));
    }

    /** A new key of the tenant itself, for the model router. The options are those of {@code tenure key create}. */
    public String createTenantKey(String tenant, String... options) {
        return keyFrom(command(Stream.concat(
                        Stream.of("key", "create", "--tenant", tenant, "--scope", "inference"), Stream.of(options))
                .toArray(String[]::new)));
    }

    private static String keyFrom(CommandResult created) {
        String printed = created.orThrow();
        Matcher key = KEY.matcher(printed);
        if (!key.find()) {
            throw new IllegalStateException("`tenure key create` printed no key:\n" + printed);
        }
        return key.group();
    }

    /** Waits until the operator has that many pods, all ready. A test scales back to one before it ends. */
    public void scaleOperator(int replicas) {
        operator.scale(replicas);
        operator.awaitReady();
    }

    /** Starts one operator, and waits until it is ready. */
    public void start() {
        start(Map.of());
    }

    /** The extra variables hold until the next start, also for pods that {@link #scaleOperator} adds. */
    public void start(Map<String, String> extraEnv) {
        startWithoutWaiting(extraEnv);
        operator.awaitReady();
    }

    /** For a start during an outage, when it cannot become ready. */
    public synchronized void startWithoutWaiting(Map<String, String> extraEnv) {
        List<EnvVar> plain = envFromChart != null
                ? envFromChart
                : operator.deployment()
                        .getSpec()
                        .getTemplate()
                        .getSpec()
                        .getContainers()
                        .get(0)
                        .getEnv();
        envFromChart = extraEnv.isEmpty() ? null : plain;
        operator.setEnv(with(plain, extraEnv));
        operator.scale(1);
    }

    /** SIGTERM for every operator, and waits for their end. */
    public void stop() {
        operator.stop();
    }

    /** SIGKILL for every operator. The next one waits for the Lease to run out, and their coverage is lost. */
    public void kill() {
        operator.kill();
    }

    public void restart() {
        restart(Map.of());
    }

    public void restart(Map<String, String> extraEnv) {
        stop();
        start(extraEnv);
    }

    /** Waits until every role has rolled out, as after a change to the release. */
    public void awaitReady() {
        roles.forEach(ChartDeployment::awaitReady);
    }

    /** Restarts every role with the present package and chart. */
    public void upgrade() {
        roles.forEach(role -> role.scale(0));
        roles.forEach(ChartDeployment::stop);
        image.refresh();
        release.upgrade();
        awaitReady();
    }

    private static Replica first(ChartDeployment deployment) {
        deployment.awaitPods("has no ready pod", () -> !deployment.readyPods().isEmpty());
        return new Replica(deployment, deployment.readyPods().get(0));
    }

    private static List<EnvVar> with(List<EnvVar> env, Map<String, String> extra) {
        return Stream.concat(
                        env.stream().filter(variable -> !extra.containsKey(variable.getName())),
                        HelmRelease.variables(extra).stream()
                                .filter(variable -> !variable.getValue().isEmpty()))
                .toList();
    }

    /** The node would end them with SIGKILL, which loses their coverage and the gateway's last usage records. */
    @Override
    public void close() {
        List<ProcessHandle> processes = roles.stream()
                .flatMap(deployment -> deployment.processes().stream())
                .toList();
        processes.forEach(ProcessHandle::destroy);
        processes.forEach(process -> process.onExit()
                .completeOnTimeout(process, GRACE_SECONDS, TimeUnit.SECONDS)
                .join());
    }
}
