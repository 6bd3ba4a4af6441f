package dev.tenure.local;

import static dev.tenure.local.LocalStack.SYSTEM_NAMESPACE;
import static java.util.Objects.requireNonNull;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.Tenant;
import dev.tenure.local.cluster.ControlPlane;
import dev.tenure.local.process.Unchecked;
import dev.tenure.local.service.MailSink;
import dev.tenure.local.service.Postgres;
import io.fabric8.kubernetes.client.dsl.Resource;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A further cluster with Tenure in it, for a test that would disturb the others' stack. It is given its registry, and
 * borrows that stack's LangFlow.
 */
public final class SideCluster implements AutoCloseable {
    private final LocalStack stack;
    private @Nullable TenureRoles tenure;

    /** Starts nothing yet. Its logs stay in a folder of that name beside those of the tests' stack. */
    public SideCluster(
            String name, SharedRuntime borrowed, Map<String, String> settings, LocalStack.Option... options) {
        Path folder = Path.of("target", "stack", name);
        Unchecked.delete(folder);
        var env = new HashMap<>(settings);
        env.put("TENURE_SHARED_RUNTIME_URL", borrowed.url());
        env.put("TENURE_SHARED_RUNTIME_API_KEY", borrowed.apiKey());
        // The release takes this file as values.
        env.put(
                "TENURE_PLANS_FILE",
                Unchecked.write(folder.resolve("values.yaml"), "sharedRuntime: {enabled: false}")
                        .toString());
        stack = new LocalStack(folder, env, Set.of(options));
    }

    public Postgres startPostgres() {
        return stack.postgres();
    }

    /** A new master key for that registry, as {@code tenure secret} prints it. */
    public String newSecret(Postgres registry) {
        return stack.packaged()
                .run(Map.of(), "secret", "--database-url", registry.url())
                .orThrow();
    }

    /** Starts the control plane and Tenure, and waits until they are ready. */
    public void install(Postgres registry, String secret) {
        ControlPlane cluster = controlPlane();
        cluster.kubectlWithInput(secret, "-n", SYSTEM_NAMESPACE, "create", "-f", "-")
                .orThrow();
        if (cluster.release().hasApi()) {
            String signIn = stack.packaged()
                    .run(Map.of(), "secret", "--sign-in", "--smtp-url", mail().url())
                    .orThrow();
            cluster.kubectlWithInput(signIn, "-n", SYSTEM_NAMESPACE, "create", "-f", "-")
                    .orThrow();
        }
        tenure = new TenureRoles(cluster, stack.kubelet(), stack.packaged(), registry.url());
    }

    public ControlPlane controlPlane() {
        return stack.controlPlane();
    }

    public MailSink mail() {
        return stack.mail();
    }

    public TenureRoles tenure() {
        return requireNonNull(tenure, "Tenure is not installed");
    }

    public Resource<Tenant> tenant(String name) {
        return controlPlane().client().resources(Tenant.class).withName(name);
    }

    public Resource<AgentInstance> agent(String name) {
        return controlPlane().client().resources(AgentInstance.class).withName(name);
    }

    /** Ends the node with all its pods, and the control plane, with no clean stop of Tenure. PostgreSQL stays. */
    public void destroy() {
        stack.kubelet().close();
        controlPlane().close();
        tenure = null;
    }

    @Override
    public void close() {
        if (tenure != null) {
            tenure.close();
        }
        stack.close();
    }
}
