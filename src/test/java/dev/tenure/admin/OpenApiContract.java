package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialects;
import dev.tenure.local.TestStack;
import dev.tenure.local.process.HttpCalls;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/** The OpenAPI document as the stack serves it, made strict, so that an answer can have no field that it lacks. */
final class OpenApiContract {
    static final OpenApiContract SERVED = new OpenApiContract();

    private static final String NAME = "urn:served";

    private final JsonNode document =
            ApiResponse.parse(HttpCalls.get(TestStack.get().tenure().apiUrl() + "/q/openapi?format=json")
                    .body());
    private final SchemaRegistry schemas;

    private OpenApiContract() {
        document.at("/components/schemas")
                .valueStream()
                .filter(schema -> schema.has("properties"))
                .forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
        schemas = SchemaRegistry.withDialect(
                Dialects.getOpenApi30(),
                registry -> registry.schemaRegistryConfig(SchemaRegistryConfig.builder()
                                .formatAssertionsEnabled(true)
                                .build())
                        .schemas(Map.of(
                                NAME,
                                JsonNodeFactory.instance
                                        .objectNode()
                                        .set("components", document.path("components"))
                                        .toString())));
    }

    /** Each as in {@code GET /tenants/{id}}. */
    List<String> operations() {
        return operations(tag -> true);
    }

    /** Those whose tag matches. */
    List<String> operations(Predicate<String> tag) {
        return document.path("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .filter(method ->
                                tag.test(method.getValue().at("/tags/0").asText()))
                        .map(method -> method.getKey().toUpperCase(Locale.ROOT) + " "
                                + path.getKey().replace(AdminApi.BASE, "")))
                .toList();
    }

    void check(String method, String path, ApiResponse answer) {
        JsonNode responses = document.path("paths")
                .propertyStream()
                .filter(known ->
                        (AdminApi.BASE + path).matches(known.getKey().replaceAll("\\{\\w+}", "[^/?]+") + "(\\?.*)?"))
                // A fixed segment goes before a parameter.
                .min(Comparator.comparing(
                        known -> known.getKey().chars().filter(c -> c == '{').count()))
                .orElseThrow()
                .getValue()
                .required(method.toLowerCase(Locale.ROOT))
                .path("responses");
        JsonNode response =
                responses.has("" + answer.status()) ? responses.get("" + answer.status()) : responses.get("default");
        String schema = response.has("$ref")
                ? response.get("$ref").asText() + "/content/application~1json/schema"
                : response.at("/content/application~1json/schema/$ref").textValue();
        if (answer.body().isTextual()) {
            assertThat(response.path("content").fieldNames())
                    .toIterable()
                    .contains(answer.headers()
                            .firstValue("Content-Type")
                            .orElseThrow()
                            .replaceFirst(";.*", ""));
        } else if (schema == null) {
            assertThat(answer.body().isMissingNode())
                    .as("that %s has no body", answer)
                    .isTrue();
        } else {
            assertThat(schemas.getSchema(SchemaLocation.of(NAME + schema)).validate(answer.body()))
                    .as("what breaks the contract in %s %s: %s", method, path, answer)
                    .isEmpty();
        }
    }
}
