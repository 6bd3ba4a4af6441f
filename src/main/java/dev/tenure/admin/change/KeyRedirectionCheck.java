package dev.tenure.admin.change;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.tenure.crd.AgentSpec;
import dev.tenure.flow.Flow;
import dev.tenure.http.ApiException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Stops a caller from sending a stored key, which it cannot read, to an address of its choice. A write that changes
 * the flow or an address, or that takes a model off the router, must give the value of each key again.
 */
final class KeyRedirectionCheck {
    private static final Pattern KEY_NAME = Pattern.compile("(?i).*(KEY|TOKEN|SECRET|PASSWORD|CREDENTIAL).*");
    private static final Pattern ADDRESS_NAME = Pattern.compile("(?i).*(URL|URI|ENDPOINT|_BASE|HOST|PROXY)");

    private final Set<String> boundKeys = new HashSet<>();
    private final Set<String> boundAddresses = new HashSet<>();

    /**
     * Takes the flows before and after the write. Their fields show which variables are keys or addresses, whatever
     * their names.
     */
    KeyRedirectionCheck(List<Flow> flows) {
        for (Flow flow : flows) {
            boundKeys.addAll(flow.secretVariables());
            boundAddresses.addAll(flow.addressVariables());
        }
    }

    /**
     * Throws an {@link ApiException}.
     *
     * @param before null for a new agent
     * @param requested the variables as the request has them
     */
    void check(@Nullable AgentSpec before, AgentSpec after, JsonNode requested) {
        List<AgentSpec.Variable> earlier = before == null ? List.of() : before.variables();
        Set<AgentSpec.Variable> addresses = addresses(after.variables());
        boolean redirects = !addresses.equals(addresses(earlier))
                || (before != null && (!before.flow().equals(after.flow()) || leavesRouter(before, after)));
        for (AgentSpec.Variable key : after.variables()) {
            if (!isKey(key.name())) {
                continue;
            }
            JsonNode given = requested
                    .valueStream()
                    .filter(variable -> variable.path("name").asText().equals(key.name()))
                    .findFirst()
                    .orElse(MissingNode.getInstance());
            boolean fromSecret = key.secretKeyRef() != null;
            if (fromSecret && !addresses.isEmpty() && (redirects || !earlier.contains(key))) {
                throw ApiException.forbidden(
                        "The key " + key.name()
                                + " would go from a Secret to an address in a variable; give its value, or ask the administrator");
            } else if (redirects && !given.has("value") && !given.has("secretKeyRef")) {
                throw ApiException.forbidden("This changes where the key " + key.name()
                        + " is sent; give its value again in the same request");
            }
        }
    }

    /** The flow's own models then get the agent's keys, which they did not while the router took their calls. */
    private static boolean leavesRouter(AgentSpec before, AgentSpec after) {
        return (before.model() != null && after.model() == null)
                || (before.embeddingModel() != null && after.embeddingModel() == null);
    }

    private boolean isKey(String name) {
        return boundKeys.contains(name) || KEY_NAME.matcher(name).matches();
    }

    private Set<AgentSpec.Variable> addresses(List<AgentSpec.Variable> variables) {
        return variables.stream()
                .filter(variable -> boundAddresses.contains(variable.name())
                        || ADDRESS_NAME.matcher(variable.name()).matches())
                .collect(Collectors.toSet());
    }
}
