package dev.tenure.local.process;

import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Where the stack's programs are. The scripts in {@code hack/} get those that are missing. */
public final class Programs {
    private static final Map<String, Path> PRINTED = new ConcurrentHashMap<>();

    private Programs() {}

    /** The folder with etcd, kube-apiserver, kube-controller-manager, kubectl and helm. */
    public static Path controlPlane() {
        return printedBy("hack/control-plane.sh");
    }

    /** The folder with conda-forge's PostgreSQL and Valkey. It is empty if the embedded servers are to be used. */
    public static Optional<Path> databases() {
        if (Boolean.getBoolean("tenure.preferEmbeddedDatabases") && System.getenv("DATABASES_FROM") == null) {
            return Optional.empty();
        }
        return Optional.of(printedBy("hack/databases.sh")).filter(Path::isAbsolute);
    }

    /** The folder with langflow and its python. */
    public static Path langflow() {
        return printedBy("hack/langflow.sh").getParent();
    }

    /** The same, with the packages that {@code examples/retrieval/Dockerfile} adds. */
    public static Path langflowWithPgvector() {
        return printedBy("hack/langflow-pgvector.sh");
    }

    /** The folder with a PostgreSQL that has the extension pgvector. */
    public static Path pgvector() {
        return printedBy("hack/pgvector.sh");
    }

    /** The folder with {@code bin/llama-server} and {@code model.gguf}. */
    public static Path llamaCpp() {
        return printedBy("hack/llama.sh");
    }

    /** The folder with {@code bin/kc.sh}. */
    public static Path keycloak() {
        return printedBy("hack/keycloak.sh");
    }

    /** The command of LiteLLM's proxy. */
    public static Path liteLlm() {
        return printedBy("hack/litellm.sh");
    }

    public static Path grpcurl() {
        return printedBy("hack/grpcurl.sh");
    }

    public static Path schemathesis() {
        return printedBy("hack/schemathesis.sh");
    }

    /** A Python that has the official MCP client. */
    public static Path mcpPython() {
        return printedBy("hack/mcp-python.sh");
    }

    /** The folder with {@code bin/node}, and with MCP's client and conformance suite in {@code node_modules}. */
    public static Path mcpNode() {
        return printedBy("hack/mcp-node.sh");
    }

    public static Path chromium() {
        return printedBy("hack/chromium.sh");
    }

    public static Path java() {
        return Path.of(System.getProperty("java.home"), "bin", "java");
    }

    private static Path printedBy(String script) {
        return PRINTED.computeIfAbsent(script, unused -> {
            var builder = new ProcessBuilder(script).redirectError(Redirect.INHERIT);
            CommandResult result = CommandResult.run(builder, "");
            if (!result.succeeded()) {
                throw new IllegalStateException(script + " could not install its programs. Run it to see why.");
            }
            return Path.of(result.output().strip());
        });
    }
}
