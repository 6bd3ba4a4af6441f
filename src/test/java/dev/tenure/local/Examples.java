package dev.tenure.local;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenure.local.cluster.ControlPlane;
import dev.tenure.local.process.CommandResult;
import dev.tenure.local.process.Unchecked;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.StreamSupport;
import org.awaitility.core.ConditionTimeoutException;

/** The part of {@code examples/} that {@code make run} applies: flows, tenants, and the demonstration model. */
public final class Examples {
    private static final String TENANTS = "examples/tenants";

    private static final String DEMO_MODEL = "examples/demo-model";

    private static final String FLOWS = "examples/flows";
    private static final Duration LIMIT = Duration.ofMinutes(4);
    private static final ObjectMapper JSON = new ObjectMapper();

    private Examples() {}

    public static void apply(LocalStack stack) {
        apply(stack, "*");
    }

    /** Offers the demonstration model to that tenant alone, so that other tests do not see it. */
    static void apply(LocalStack stack, String offeredTo) {
        ControlPlane cluster = stack.controlPlane();
        cluster.kubectlWithInput(demoProviders(stack, offeredTo), "apply", "-f", "-")
                .orThrow();
        cluster.kubectl("apply", "-R", "-f", FLOWS, "-f", TENANTS, "-f", DEMO_MODEL + "/agent.yaml")
                .orThrow();
    }

    /** Deletes the tenants, agents and model providers, and does not wait for them to go. */
    public static void delete(LocalStack stack) {
        stack.controlPlane()
                .kubectl("delete", "-R", "-f", TENANTS, "-f", DEMO_MODEL, "--wait=false", "--ignore-not-found")
                .orThrow();
    }

    private static String demoProviders(LocalStack stack, String offeredTo) {
        return Unchecked.get(() -> Files.readString(Path.of(DEMO_MODEL, "providers.yaml")))
                .replace("http://demo-model.invalid", stack.demoModel().url())
                .replace("offeredTo: [\"*\"]", "offeredTo: [\"" + offeredTo + "\"]");
    }

    public static void awaitReady(LocalStack stack) {
        try {
            await().pollInSameThread()
                    .dontCatchUncaughtExceptions()
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofSeconds(1))
                    .atMost(LIMIT)
                    .until(() -> unready(stack.controlPlane()).isEmpty());
        } catch (ConditionTimeoutException e) {
            throw new IllegalStateException(
                    "%s\n\nNot ready after %d minutes:\n%s"
                            .formatted(
                                    stack.tenure().log().tail(),
                                    LIMIT.toMinutes(),
                                    String.join("\n", unready(stack.controlPlane()))),
                    e);
        }
    }

    private static List<String> unready(ControlPlane cluster) {
        var unready = new ArrayList<String>();
        for (JsonNode resource : items(cluster.kubectl("get", "-R", "-f", TENANTS, "-f", DEMO_MODEL, "-o", "json"))) {
            whyUnready(resource).ifPresent(unready::add);
            // After a stop, the resources still say Ready from before. Only the pods show the present state.
            if (unready.isEmpty()
                    && resource.at("/status/tenancyModel").asText().equals("dedicated")) {
                String agent =
                        "tenure.dev/agent=" + resource.at("/metadata/name").asText();
                items(cluster.kubectl("get", "pods", "-A", "-l", agent, "-o", "json"))
                        .forEach(pod -> whyUnready(pod).ifPresent(unready::add));
            }
        }
        return unready;
    }

    private static Optional<String> whyUnready(JsonNode resource) {
        String name = resource.path("kind").asText() + " "
                + resource.at("/metadata/name").asText();
        Optional<JsonNode> ready = StreamSupport.stream(
                        resource.at("/status/conditions").spliterator(), false)
                .filter(condition -> condition.path("type").asText().equals("Ready"))
                .findFirst();
        long generation = resource.at("/metadata/generation").asLong();
        if (ready.isEmpty() || resource.at("/status/observedGeneration").asLong(generation) < generation) {
            return Optional.of(name + ": not seen by Tenure yet");
        }
        return ready.filter(condition -> !condition.path("status").asText().equals("True"))
                .map(condition -> name + ": " + condition.path("message").asText("not ready"));
    }

    private static JsonNode items(CommandResult get) {
        return Unchecked.get(() -> JSON.readTree(get.orThrow())).required("items");
    }
}
