package dev.tenure.admin.change;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.crd.AgentSpec;
import dev.tenure.crd.SecretKeyRef;
import dev.tenure.http.ApiException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Merges a request's variables with the stored ones. Values are never returned, so a name alone keeps a value. */
final class VariableMerger {
    private VariableMerger() {}

    /** Copies the earlier value into each variable that has only a name. */
    static void complete(JsonNode requested, List<AgentSpec.Variable> before) {
        Set<String> names = new HashSet<>();
        for (int index = 0; index < requested.size(); index++) {
            ObjectNode variable = (ObjectNode) requested.get(index);
            String name = variable.path("name").asText();
            String field = "variables[" + index + "]";
            if (!names.add(name)) {
                throw ApiException.invalid(field + ".name", "it is listed twice");
            } else if (name.toUpperCase(Locale.ROOT).startsWith("TENURE_")) {
                throw ApiException.invalid(field + ".name", "Tenure sets the TENURE_* variables itself");
            } else if (variable.has("value") && variable.has("secretKeyRef")) {
                throw ApiException.invalid(field, "set only one of value and secretKeyRef");
            } else if (variable.at("/secretKeyRef/name").asText().startsWith("tenure-")) {
                throw ApiException.invalid(field + ".secretKeyRef.name", "Secrets named tenure-* are Tenure's own");
            } else if (ProviderKeySecrets.isKeySecret(
                    variable.at("/secretKeyRef/name").asText())) {
                throw ApiException.invalid(field + ".secretKeyRef.name", "this Secret serves only its model provider");
            } else if (variable.size() == 1) {
                keep(
                        variable,
                        before.stream()
                                .filter(old -> old.name().equals(name))
                                .findFirst()
                                .orElseThrow(() ->
                                        ApiException.invalid(field, "a new variable needs a value or a secretKeyRef")));
            }
        }
    }

    private static void keep(ObjectNode variable, AgentSpec.Variable old) {
        SecretKeyRef secret = old.secretKeyRef();
        if (secret == null) {
            variable.put("value", old.value());
        } else {
            variable.putObject("secretKeyRef").put("name", secret.name()).put("key", secret.key());
        }
    }
}
