package dev.tenure.local.cluster;

import static dev.tenure.local.LocalStack.SYSTEM_NAMESPACE;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tenure.local.process.CommandResult;
import dev.tenure.local.process.LoopbackAddresses;
import dev.tenure.local.process.Unchecked;
import dev.tenure.local.service.TokenSigner;
import io.fabric8.kubernetes.api.model.EnvVar;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The Helm release {@code tenure}, of the chart in this checkout. Nothing here waits for its pods. */
public final class HelmRelease {
    /** A setting that turns the admin API on. A stack without that has no tenant {@code system}. */
    public static final String TOKEN_KEY = "TENURE_TOKEN_PUBLIC_KEY";

    /** The one setting that goes to the shared runtime. */
    public static final String RUNTIME_DATABASE = "LANGFLOW_DATABASE_URL";

    private static final String NAME = "tenure";
    private static final String CHART = "helm/tenure";
    private static final String PLANS_FILE = "TENURE_PLANS_FILE";
    private static final ObjectMapper JSON = new ObjectMapper();

    private final ControlPlane cluster;
    private final Path home;
    private final boolean hasApi;
    private final List<String> values = new ArrayList<>();

    /** The settings become variables of all roles. A file of plans has the format of Helm values, and is passed so. */
    HelmRelease(ControlPlane cluster, Path home, Map<String, String> settings) {
        this.cluster = cluster;
        this.home = home;
        var env = new HashMap<>(settings);
        Optional.ofNullable(env.remove(PLANS_FILE)).ifPresent(plans -> values.add("--values=" + plans));
        // The DNS stand-in replaces only names in a pod's spec, so it cannot resolve the Services of later agents.
        env.put("TENURE_RUNTIME_URL_TEMPLATE", "http://{clusterIP}:{port}");
        var runtimeEnv = new HashMap<>(Map.of("LANGFLOW_SSRF_ALLOWED_HOSTS", LoopbackAddresses.LOOPBACK));
        Optional.ofNullable(env.remove(RUNTIME_DATABASE)).ifPresent(url -> runtimeEnv.put(RUNTIME_DATABASE, url));
        String tokenKey = requireNonNullElse(env.remove(TOKEN_KEY), "");
        hasApi = !tokenKey.isEmpty();
        String extraEnv = JSON.valueToTree(variables(env)).toString();
        var apiEnv = new HashMap<>(env);
        // The DNS stand-in turns this into the Service's loopback address, which the chart cannot know.
        apiEnv.putIfAbsent("TENURE_SIGN_IN_URL", "http://tenure-api." + SYSTEM_NAMESPACE + ".svc:8080");
        values.add("--values="
                + Unchecked.write(home.resolve("values.yaml"), """
                operator:
                  replicas: 1
                  extraEnv: %s
                gateway:
                  replicas: 1
                  extraEnv: %s
                  # Only root may listen on 80.
                  service: {port: 8080}
                api:
                  enabled: %s
                  token: {issuer: "%s", publicKey: %s}
                  replicas: 1
                  browser: true
                  customProviders: true
                  proxies: 1
                  signIn:
                    enabled: %s
                    url: http://localhost
                    signUp: open
                    maxTenants: 1000
                    maxSpendPerMonth: 1000
                    mail: {from: tenure@example.com}
                  console:
                    enabled: %s
                    url: http://tenure-api.tenure-system.svc:8080/console
                    gatewayUrl: http://tenure-gateway.tenure-system.svc:8080
                  extraEnv: %s
                  service: {port: 8080}
                sharedRuntime:
                  extraEnv: %s
                """.formatted(
                                extraEnv,
                                extraEnv,
                                hasApi,
                                TokenSigner.ISSUER,
                                TextNode.valueOf(tokenKey),
                                hasApi,
                                hasApi,
                                JSON.valueToTree(variables(apiEnv)).toString(),
                                JSON.valueToTree(variables(runtimeEnv)).toString())));
    }

    public boolean hasApi() {
        return hasApi;
    }

    public void install() {
        deploy("install");
    }

    /** Upgrades the release to the stack's own values. This also puts back whatever was deleted or edited. */
    public void upgrade() {
        deploy("upgrade", "--install", "--force-conflicts");
    }

    /** Upgrades the release with more values, given in YAML. */
    public void upgrade(String moreValues) {
        deploy(
                "upgrade",
                "--force-conflicts",
                "--values=" + Unchecked.write(home.resolve("more-values.yaml"), moreValues));
    }

    /** Runs a command of Helm's, such as {@code test}, {@code rollback} or {@code uninstall}, on the release. */
    public CommandResult helm(String command) {
        return cluster.helm(command, NAME, "--namespace=" + SYSTEM_NAMESPACE);
    }

    public static List<EnvVar> variables(Map<String, String> env) {
        return new TreeMap<>(env)
                .entrySet().stream()
                        .map(variable -> new EnvVar(variable.getKey(), variable.getValue(), null))
                        .toList();
    }

    private void deploy(String command, String... options) {
        var line = new ArrayList<>(List.of(command, NAME, CHART, "--namespace=" + SYSTEM_NAMESPACE));
        line.addAll(values);
        line.addAll(List.of(options));
        cluster.helm(line.toArray(String[]::new)).orThrow();
        cluster.kubectl(
                        "wait",
                        "--for=condition=Established",
                        "crd/tenants.tenure.dev",
                        "crd/agentinstances.tenure.dev",
                        "crd/modelproviders.tenure.dev")
                .orThrow();
    }
}
