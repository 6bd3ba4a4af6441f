package dev.tenure.local;

import dev.tenure.local.cluster.ControlPlane;
import dev.tenure.local.cluster.HelmRelease;
import dev.tenure.local.cluster.TenureImage;
import dev.tenure.local.kubelet.Kubelet;
import dev.tenure.local.process.LoopbackAddresses.Port;
import dev.tenure.local.process.StackEnvironment;
import dev.tenure.local.service.DemoModel;
import dev.tenure.local.service.MailSink;
import dev.tenure.local.service.Postgres;
import dev.tenure.local.service.TokenSigner;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.dsl.Resource;
import java.nio.file.Path;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parts of one stack. Each starts when it is first asked for, after the parts that it needs. */
public final class LocalStack implements AutoCloseable {
    public static final String SYSTEM_NAMESPACE = "tenure-system";
    public static final String FLOWS_NAMESPACE = "tenure-flows";

    public enum Option {
        /** The shared LangFlow gets a PostgreSQL of its own, as its SQLite locks up under many callers. */
        BUSY,
        /** With sign-in and open sign-up, beside the outside issuer of {@link LocalStack#signer}. */
        ADMIN_API
    }

    private final StackEnvironment environment;
    private final Deque<AutoCloseable> started = new ConcurrentLinkedDeque<>();
    private final Part<ControlPlane> controlPlane;
    private final Part<Postgres> postgres;
    private final Part<TenureImage> image;
    private final Part<Secret> keys;
    private final Part<Kubelet> kubelet;
    private final Part<SharedRuntime> sharedRuntime;
    private final Part<TenureRoles> tenure;
    private final Part<DemoModel> demoModel;
    private final Part<MailSink> mail;

    /** A stack that keeps its data and logs in the folder, and reuses the data that it finds there. */
    public LocalStack(Path folder, Map<String, String> tenureEnv) {
        this(folder, tenureEnv, Set.of());
    }

    /** A busy stack, whose etcd holds JSON so that a test can read the history of the cluster from it. */
    public static LocalStack forTests(Path folder, Map<String, String> tenureEnv) {
        return new LocalStack(folder, tenureEnv, Set.of(Option.BUSY));
    }

    public LocalStack(Path folder, Map<String, String> tenureEnv, Set<Option> options) {
        boolean busy = options.contains(Option.BUSY);
        environment = StackEnvironment.at(folder);
        var settings = new HashMap<>(tenureEnv);
        if (options.contains(Option.ADMIN_API)) {
            settings.putIfAbsent(HelmRelease.TOKEN_KEY, signer().publicKey());
        }
        if (busy) {
            settings.put(HelmRelease.RUNTIME_DATABASE, Postgres.url(environment, Port.RUNTIME_POSTGRES));
        }
        controlPlane = new Part<>(() -> install(new ControlPlane(environment, settings, busy)));
        postgres = new Part<>(() -> new Postgres(environment, Port.POSTGRES));
        Part<Postgres> runtimePostgres = new Part<>(() -> new Postgres(environment, Port.RUNTIME_POSTGRES));
        Supplier<Optional<Postgres>> runtimeDatabase =
                () -> busy ? Optional.of(runtimePostgres.get()) : Optional.empty();
        demoModel = new Part<>(() -> new DemoModel(environment.addresses().port(Port.DEMO_MODEL)));
        mail = new Part<>(() ->
                new MailSink(environment.folder("mail"), environment.addresses().port(Port.SMTP)));
        image = new Part<>(() -> new TenureImage(environment));
        keys = new Part<>(this::createKeys);
        kubelet = new Part<>(() -> new Kubelet(
                ControlPlane.clientOf(controlPlane().kubeconfig(ControlPlane.KUBELET)),
                environment.folder("node"),
                environment.logs().resolve("pods"),
                packaged().launcher(),
                environment.addresses()::nextPodAddress,
                environment.credentials().kubeletIdentity()));
        sharedRuntime = new Part<>(
                () -> new SharedRuntime(runtimeDatabase.get(), controlPlane().client(), kubelet(), keys.get()));
        tenure = new Part<>(() -> {
            keys.get();
            return new TenureRoles(
                    controlPlane(), kubelet(), packaged(), postgres().url());
        });
    }

    /** Starts every part side by side, and runs the tasks beside them. */
    public LocalStack start(Runnable... tasks) {
        Stream<Runnable> parts = Stream.of(sharedRuntime::get, postgres::get, kubelet::get, tenure::get);
        Stream.concat(parts, Stream.of(tasks))
                .map(task -> CompletableFuture.runAsync(task, work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);
        return this;
    }

    /** The control plane, with the chart installed. The chart's pods run once the kubelet and their Secret exist. */
    public ControlPlane controlPlane() {
        return controlPlane.get();
    }

    public Postgres postgres() {
        return postgres.get();
    }

    public Kubelet kubelet() {
        return kubelet.get();
    }

    public SharedRuntime sharedRuntime() {
        return sharedRuntime.get();
    }

    public TenureRoles tenure() {
        return tenure.get();
    }

    /** It has the same address each time that the stack starts. */
    public DemoModel demoModel() {
        return demoModel.get();
    }

    /** Where the admin API's mail arrives. */
    public MailSink mail() {
        return mail.get();
    }

    public TokenSigner signer() {
        return new TokenSigner(environment.credentials().rsaKey("tokens"));
    }

    public TenureImage packaged() {
        return image.get();
    }

    public Path home() {
        return environment.home();
    }

    public Path logs() {
        return environment.logs();
    }

    private static ControlPlane install(ControlPlane cluster) {
        cluster.apply("""
                apiVersion: v1
                kind: Namespace
                metadata: {name: %s, labels: {pod-security.kubernetes.io/enforce: restricted}}
                """.formatted(SYSTEM_NAMESPACE)).orThrow();
        cluster.release().upgrade();
        cluster.startControllers();
        return cluster;
    }

    /** The Secrets that the chart reads, made as the manual says. Returns the main one. */
    private Secret createKeys() {
        Secret main =
                createSecret("tenure", "secret", "--database-url", postgres().url());
        if (controlPlane().release().hasApi()) {
            createSecret("tenure-sign-in", "secret", "--sign-in", "--smtp-url", mail().url());
        }
        return main;
    }

    /** A stack with data keeps the Secret that it has. */
    private Secret createSecret(String name, String... command) {
        String fresh = packaged().run(Map.of(), command).orThrow();
        Resource<Secret> secret =
                controlPlane().client().secrets().inNamespace(SYSTEM_NAMESPACE).withName(name);
        if (secret.get() == null) {
            controlPlane()
                    .kubectlWithInput(fresh, "-n", SYSTEM_NAMESPACE, "create", "-f", "-")
                    .orThrow();
        }
        return secret.require();
    }

    @Override
    public void close() {
        for (AutoCloseable part = started.pollLast(); part != null; part = started.pollLast()) {
            try {
                part.close();
            } catch (Exception e) {
                System.err.println("Could not stop " + part.getClass().getSimpleName() + ": " + e);
            }
        }
        environment.addresses().close();
    }

    /** A part is started at most once: after a failure, every test that needs it fails at once with the same cause. */
    private final class Part<T> {
        private final Supplier<T> starter;
        private @Nullable T running;
        private @Nullable RuntimeException failure;

        Part(Supplier<T> starter) {
            this.starter = starter;
        }

        synchronized T get() {
            if (failure != null) {
                throw failure;
            }
            if (running == null) {
                try {
                    running = starter.get();
                } catch (RuntimeException e) {
                    failure = e;
                    throw e;
                }
                if (running instanceof AutoCloseable closeable) {
                    started.add(closeable);
                }
            }
            return running;
        }
    }
}
