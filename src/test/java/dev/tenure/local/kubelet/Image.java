package dev.tenure.local.kubelet;

import dev.tenure.local.process.Programs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What a container image would bring. One with no command is only reported as running. */
record Image(List<String> entrypoint, List<String> arguments, Map<String, String> env, boolean hasNumericUser) {
    private static final Image PAUSE = new Image(List.of(), List.of(), Map.of(), true);

    static Image pull(String name, Node node) {
        if (name.matches("(.+/)?tenure/tenure[:@].+")) {
            return new Image(
                    List.of("tenure"),
                    List.of("serve"),
                    Map.of(
                            "PATH", node.tenureCommand().getParent() + ":/usr/bin:/bin",
                            "LANG", "C.UTF-8",
                            // Defaults of the real image, spelled out so that they are translated.
                            "TENURE_HOST", "0.0.0.0",
                            "SERVICE_ACCOUNT_DIR", "/var/run/secrets/kubernetes.io/serviceaccount"),
                    true);
        }
        if (name.matches("(.+/)?langflowai/langflow[:@].+")) {
            return langflow(Programs.langflow());
        }
        if (name.matches("(.+/)?langflow-pgvector[:@].+")) {
            return langflow(Programs.langflowWithPgvector());
        }
        if (name.matches(".+/pause[^/]*")) {
            return PAUSE;
        }
        throw new ContainerWaitingException(
                "ImagePullBackOff", "Back-off pulling image \"" + name + "\": the local stack has no such image");
    }

    private static Image langflow(Path programs) {
        return new Image(
                List.of(),
                List.of("langflow", "run"),
                Map.of(
                        "PATH",
                        programs + ":/usr/bin:/bin",
                        "LANG",
                        "C.UTF-8",
                        "LANGFLOW_HOST",
                        "0.0.0.0",
                        "LANGFLOW_PORT",
                        "7860"),
                false);
    }

    boolean hasProcess() {
        return !equals(PAUSE);
    }
}
