package dev.tenure.admin.rest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.http.OpenApi;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.net.URL;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.eclipse.microprofile.openapi.models.security.SecurityRequirement;
import org.jspecify.annotations.Nullable;

/**
 * Completes the OpenAPI document that SmallRye generates from the resources. It adds what every operation shares, and
 * prefers a schema or parameter of {@code components.yaml} to the generated one of the same name.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class OpenApiConventions implements OASFilter {
    public static final URL COMPONENTS = requireNonNull(OpenApiConventions.class.getResource("components.yaml"));

    private static final Map<String, String> SUCCESSES = Map.of("200", "Done.", "201", "Made.", "204", "Done.");
    private static final Map<String, String> ERRORS = new TreeMap<>(Map.of(
            "400",
            "BadRequest",
            "401",
            "Unauthorized",
            "402",
            "Suspended",
            "403",
            "Forbidden",
            "404",
            "NotFound",
            "429",
            "TooManyRequests",
            "default",
            "Failure"));
    private static final Set<String> WRITES_WITHOUT_CONFLICT =
            Set.of("removeMember", "blockTenant", "unblockTenant", "revokeKey", "revokeTenantKey");
    private static final Map<String, String> IRREGULAR_NAMES =
            Map.of("NewProject", "Project", "PageEntry", "AuditPage");

    private final JsonNode written = OpenApi.document(List.of(COMPONENTS)).path("components");
    private final List<String> writtenParameters =
            written.path("parameters").propertyStream().map(Map.Entry::getKey).toList();
    private final Map<String, Schema> generatedSchemas = new HashMap<>();
    private final Map<String, Schema> publishedSchemas = new TreeMap<>();

    @Override
    public void filterOpenAPI(OpenAPI document) {
        generatedSchemas.putAll(document.getComponents().getSchemas());
        document.getPaths()
                .getPathItems()
                .values()
                .forEach(path -> path.getOperations().forEach((method, operation) -> {
                    completeRequest(operation);
                    completeResponses(method, operation);
                }));
        document.components(OASFactory.createComponents().schemas(publishedSchemas))
                .setTags(null);
    }

    private void completeRequest(Operation operation) {
        List<SecurityRequirement> security = new ArrayList<>(requireNonNullElse(operation.getSecurity(), List.of()));
        // A route without a credential declares this with an empty @SecurityRequirementsSet.
        if (security.stream()
                .noneMatch(requirement -> requirement.getSchemes() == null
                        || requirement.getSchemes().isEmpty())) {
            security.add(0, OASFactory.createSecurityRequirement().addScheme("token"));
        }
        operation.setSecurity(security);
        // Generated clients take their arguments in this order, so it must not depend on the scanner.
        operation.setParameters(requireNonNullElse(operation.getParameters(), List.<Parameter>of()).stream()
                .sorted(Comparator.comparing(
                        parameter -> parameter.getIn() == Parameter.In.QUERY && parameter.getDescription() != null
                                ? Integer.MAX_VALUE
                                : writtenParameters.indexOf(parameter.getName())))
                .map(parameter -> parameter.getDescription() == null && writtenParameters.contains(parameter.getName())
                        ? OASFactory.createParameter().ref(parameter.getName())
                        : parameter)
                .toList());
        if (!operation.getTags().contains(Tags.SIGN_IN)) {
            operation.addParameter(OASFactory.createParameter().ref("actAs"));
        }
        if (operation.getRequestBody() != null) {
            publish(operation.getRequestBody().required(true).getContent());
        }
    }

    private void completeResponses(PathItem.HttpMethod method, Operation operation) {
        APIResponses responses = operation.getResponses();
        // SmallRye does not read @ResponseStatus, so the method's name tells which operations answer 201.
        if (operation.getOperationId().matches("(create|add)[A-Z].*") && responses.hasAPIResponse("200")) {
            responses.addAPIResponse("201", responses.getAPIResponse("200")).removeAPIResponse("200");
        }
        // It also assumes 201 for a POST that returns nothing.
        if (responses.hasAPIResponse("201") && responses.getAPIResponse("201").getContent() == null) {
            responses.addAPIResponse("204", responses.getAPIResponse("201")).removeAPIResponse("201");
        }
        responses.getAPIResponses().forEach((status, response) -> {
            response.setDescription(
                    method == PathItem.HttpMethod.GET
                            ? "Found."
                            : SUCCESSES.getOrDefault(status, response.getDescription()));
            publish(response.getContent());
        });
        Map<String, String> errors = new TreeMap<>(ERRORS);
        if (method != PathItem.HttpMethod.GET && !WRITES_WITHOUT_CONFLICT.contains(operation.getOperationId())) {
            errors.put("409", operation.getTags().contains("Organizations") ? "OrganizationConflict" : "Conflict");
        }
        errors.forEach((status, name) ->
                responses.addAPIResponse(status, OASFactory.createAPIResponse().ref(name)));
    }

    private void publish(@Nullable Content content) {
        if (content != null) {
            content.getMediaTypes().values().forEach(mediaType -> publish(mediaType.getSchema()));
        }
    }

    /** Gives each reference its public name, and keeps the generated schemas that {@code components.yaml} lacks. */
    private void publish(@Nullable Schema schema) {
        if (schema == null) {
            return;
        }
        if (schema.getRef() != null) {
            String javaName = schema.getRef().replaceFirst(".*/(JsonBody)?", "");
            String name = IRREGULAR_NAMES.getOrDefault(
                    javaName, javaName.replaceFirst("View$", "").replaceFirst("^Page(.+)", "$1Page"));
            schema.setRef(name);
            if (!written.path("schemas").has(name) && !publishedSchemas.containsKey(name)) {
                Schema generated = requireNonNull(generatedSchemas.get(javaName), javaName);
                if (javaName.startsWith("Page")) {
                    generated.setRequired(List.of("data", "total", "page", "limit"));
                }
                publishedSchemas.put(name, generated);
                publish(publishedSchemas.get(name));
            }
        }
        publish(schema.getItems());
        publish(schema.getAdditionalPropertiesSchema());
        Stream.ofNullable(schema.getProperties())
                .forEach(properties -> properties.values().forEach(this::publish));
        Stream.of(schema.getAllOf(), schema.getAnyOf(), schema.getOneOf())
                .filter(Objects::nonNull)
                .forEach(parts -> parts.forEach(this::publish));
    }
}
