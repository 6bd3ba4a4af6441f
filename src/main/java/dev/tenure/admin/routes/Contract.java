package dev.tenure.admin.routes;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialect;
import com.networknt.schema.dialect.Dialects;
import com.networknt.schema.keyword.NonValidationKeyword;
import com.networknt.schema.path.PathType;
import dev.tenure.http.OpenApi;
import io.vertx.core.http.HttpMethod;
import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The OpenAPI document, against which requests are checked, so that the two cannot drift apart. */
public final class Contract {
    private static final String NAME = "urn:tenure:openapi";

    private final JsonNode document = OpenApi.document(parts());
    private final SchemaRegistry schemas = SchemaRegistry.withDialect(
            Dialect.builder(Dialects.getOpenApi30())
                    .keyword(new NonValidationKeyword("components"))
                    .build(),
            registry -> registry.schemaRegistryConfig(SchemaRegistryConfig.builder()
                            .pathType(PathType.LEGACY)
                            .formatAssertionsEnabled(true)
                            .locale(Locale.ENGLISH)
                            .build())
                    .schemas(Map.of(
                            NAME,
                            JsonNodeFactory.instance
                                    .objectNode()
                                    .set("components", document.path("components"))
                                    .toString())));

    public static List<URL> parts() {
        return Stream.of("operations.yaml", "components.yaml")
                .map(name -> requireNonNull(Contract.class.getResource(name)))
                .toList();
    }

    Operation operation(HttpMethod method, String path) {
        JsonNode operation =
                document.path("paths").required(path).required(method.name().toLowerCase(Locale.ROOT));
        List<Operation.Parameter> query = operation
                .path("parameters")
                .valueStream()
                .map(parameter -> parameter.path("$ref").asText())
                .filter(reference -> resolve(reference).path("in").asText().equals("query"))
                .map(reference -> new Operation.Parameter(
                        resolve(reference).path("name").asText(), schema(reference + "/schema")))
                .toList();
        String body = operation
                .at("/requestBody/content/application~1json/schema/$ref")
                .textValue();
        int status = Integer.parseInt(operation.path("responses").fieldNames().next());
        return new Operation(operation.path("operationId").asText(), status, query, body == null ? null : schema(body));
    }

    /** For a reference such as {@code #/components/schemas/Tenant}. */
    private Schema schema(String reference) {
        Schema schema = schemas.getSchema(SchemaLocation.of(NAME + reference));
        schema.initializeValidators();
        return schema;
    }

    private JsonNode resolve(String reference) {
        return document.requiredAt(reference.substring(1));
    }
}
