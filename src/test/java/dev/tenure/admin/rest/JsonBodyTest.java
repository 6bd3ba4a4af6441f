package dev.tenure.admin.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialects;
import dev.tenure.http.ApiException;
import dev.tenure.http.OpenApi;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The request records must accept exactly the bodies that their published schemas accept. */
class JsonBodyTest {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final JsonNode DOCUMENT = OpenApi.document(List.of(OpenApiConventions.COMPONENTS));
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDialect(
            Dialects.getOpenApi30(),
            registry -> registry.schemaRegistryConfig(SchemaRegistryConfig.builder()
                            .formatAssertionsEnabled(true)
                            .build())
                    .schemas(Map.of(
                            "urn:api",
                            NODES.objectNode()
                                    .set("components", DOCUMENT.path("components"))
                                    .toString())));
    private static final Validator VALIDATOR = Validation.byDefaultProvider()
            .configure()
            .messageInterpolator(new ParameterMessageInterpolator())
            .buildValidatorFactory()
            .getValidator();
    private static final JsonNode ODD_VALUES = Json.parse("""
            {"all": [null, true, 0, 1, 1.0, 1.5, 99999999999999999999, "", " ", "1", "true", "a", "A", "a\\n", "a.b", "a_b",
              "a/b", "-a", "2030-01-01T00:00Z", [], [null], ["a"], {}, {"unknown": null}]}""".getBytes(UTF_8)).path("all");

    /** A body, and the field in which it differs from a valid one. */
    private record Variant(String field, JsonNode json) {}

    @ParameterizedTest
    @CsvSource({
        "OrganizationResource$NewOrganization, NewOrganization",
        "OrganizationResource$OrganizationPatch, OrganizationPatch",
        "MemberResource$NewMember, NewMember",
        "TenantRequests$NewTenant, NewTenant",
        "TenantRequests$TenantPatch, TenantPatch",
        "TenantRequests$NewProject, Project",
        "AgentRequests$NewAgent, NewAgent",
        "AgentRequests$AgentPatch, AgentPatch",
        "ModelProviderRequests$NewModelProvider, NewModelProvider",
        "ModelProviderRequests$ModelProviderPatch, ModelProviderPatch",
        "KeyResource$NewKey, NewKey"
    })
    void recordAgreesWithItsSchemaAndNamesTheWrongField(String record, String name) throws ClassNotFoundException {
        Class<?> type = Class.forName("dev.tenure.admin.resources." + record);
        Schema schema = SCHEMAS.getSchema(SchemaLocation.of("urn:api#/components/schemas/" + name));
        JsonNode declared = DOCUMENT.at("/components/schemas/" + name);
        List<String> disagreements = new ArrayList<>();

        for (Variant variant : variants(declared, "")) {
            String refused = refusedField(variant.json(), type);
            boolean valid = schema.validate(variant.json()).isEmpty();
            if (refused == null ? !valid : valid || !("." + refused).startsWith(variant.field())) {
                disagreements.add("%s refused as %s: %.300s".formatted(variant.field(), refused, variant.json()));
            }
        }

        assertThat(refusedField(example(declared), type)).isNull();
        assertThat(disagreements).isEmpty();
    }

    private static @Nullable String refusedField(JsonNode json, Class<?> type) {
        try {
            assertThat(new JsonBody<>(Json.write(json), type, VALIDATOR).json()).hasToString(json.toString());
            return null;
        } catch (ApiException e) {
            return Json.parse(e.json().getBytes(UTF_8)).at("/details/field").asText();
        }
    }

    /** Odd values, and values on both sides of each bound, for this field and for each field within it. */
    private static List<Variant> variants(JsonNode reference, String field) {
        JsonNode schema = resolve(reference);
        List<JsonNode> values = new ArrayList<>(ODD_VALUES.valueStream().toList());
        schema.path("enum").forEach(values::add);
        for (int step = -1; step <= 1; step++) {
            values.add(NODES.numberNode(schema.path("minimum").asLong() + step));
            values.add(NODES.numberNode(schema.path("maximum").asLong() + step));
            for (int length : List.of(schema.path("maxLength").asInt(1), 128, 253, 512)) {
                values.add(NODES.textNode("a".repeat(length + step)));
                values.add(NODES.textNode(Character.toString(0x1F600).repeat(length + step)));
            }
            values.add(NODES.arrayNode()
                    .addAll(Collections.nCopies(
                            schema.path("maxItems").asInt(1) + step, example(schema.path("items")))));
            ObjectNode map = NODES.objectNode();
            IntStream.range(0, schema.path("maxProperties").asInt() + step)
                    .forEach(i -> map.set("k" + i, example(schema.path("additionalProperties"))));
            values.add(map);
        }
        List<Variant> variants = new ArrayList<>(
                values.stream().map(value -> new Variant(field, value)).toList());
        schema.path("properties").forEachEntry((name, property) -> {
            variants.add(new Variant(field + "." + name, ((ObjectNode) example(schema)).without(name)));
            variants(property, field + "." + name)
                    .forEach(inner -> variants.add(
                            new Variant(inner.field(), ((ObjectNode) example(schema)).set(name, inner.json()))));
        });
        if (schema.has("items")) {
            variants(schema.get("items"), field + "[0]")
                    .forEach(inner -> variants.add(
                            new Variant(inner.field(), NODES.arrayNode().add(inner.json()))));
        }
        if (schema.has("maxProperties")) {
            variants(schema.get("additionalProperties"), field + ".k")
                    .forEach(inner -> variants.add(
                            new Variant(inner.field(), NODES.objectNode().set("k", inner.json()))));
        }
        return variants;
    }

    /** A valid value that has every field. */
    private static JsonNode example(JsonNode reference) {
        JsonNode schema = resolve(reference);
        ObjectNode object = NODES.objectNode();
        schema.path("properties").forEachEntry((name, property) -> object.set(name, example(property)));
        return switch (schema.path("type").asText()) {
            case "object" -> object;
            case "array" -> NODES.arrayNode().add(example(schema.get("items")));
            case "integer", "number" -> NODES.numberNode(schema.path("example").asInt(1));
            case "boolean" -> NODES.booleanNode(true);
            default ->
                NODES.textNode(
                        schema.has("format")
                                ? "2030-01-31T12:00:00Z"
                                : schema.at("/enum/0")
                                        .asText(schema.path("example").asText("a")));
        };
    }

    private static JsonNode resolve(JsonNode schema) {
        return schema.has("$ref") ? DOCUMENT.at(schema.get("$ref").asText().substring(1)) : schema;
    }
}
