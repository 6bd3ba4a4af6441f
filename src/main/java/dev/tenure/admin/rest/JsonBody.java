package dev.tenure.admin.rest;

import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.http.ApiException;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A request body that must fit the record {@code T} and its Bean Validation constraints. It is checked when the resource
 * method first reads it, so the method can answer 404 or 403 before 400.
 *
 * <p>A field may be absent unless it is {@code @NotNull}, but may be {@code null} only if it is {@code @Schema(nullable =
 * true)}. A record with {@code @Schema(minProperties = 1)} refuses an empty object.
 */
public final class JsonBody<T> {
    private final byte[] bytes;
    private final Class<T> type;
    private final Validator validator;
    private @Nullable ObjectNode parsed;
    private @Nullable T value;

    JsonBody(byte[] bytes, Class<T> type, Validator validator) {
        this.bytes = bytes;
        this.type = type;
        this.validator = validator;
    }

    /** Returns the fields of a spec except the given ones, so that a new field is reserved until someone lists it. */
    public static Set<String> fieldsExcept(Class<? extends Record> spec, String... open) {
        return Stream.of(spec.getRecordComponents())
                .map(RecordComponent::getName)
                .filter(name -> !List.of(open).contains(name))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Answers 403 if the body has one of these fields and the caller is not the administrator. */
    public JsonBody<T> reserving(Set<String> fields, Caller caller) {
        parsed().fieldNames().forEachRemaining(field -> {
            if (fields.contains(field) && !caller.isAdmin()) {
                throw ApiException.forbidden("Only the administrator can set " + field + " here");
            }
        });
        return this;
    }

    /** Lets the body be absent, as if it were {@code {}}. */
    public JsonBody<T> optional() {
        if (bytes.length == 0) {
            parsed = JsonNodeFactory.instance.objectNode();
        }
        return this;
    }

    public T get() {
        if (value == null) {
            value = validate(parsed());
        }
        return value;
    }

    /** Returns the validated body as it was sent. A merge patch needs this form, in which null and absent differ. */
    public ObjectNode json() {
        get();
        return parsed();
    }

    private ObjectNode parsed() {
        if (parsed == null) {
            parsed = Json.parse(bytes);
        }
        return parsed;
    }

    private T validate(ObjectNode json) {
        Schema schema = type.getAnnotation(Schema.class);
        if (schema != null && json.size() < schema.minProperties()) {
            throw ApiException.invalid("body", "give at least one field");
        }
        T bound = bind(json);
        refuseNulls(json, type, "");
        Set<ConstraintViolation<T>> violations = validator.validate(bound);
        if (!violations.isEmpty()) {
            throw ErrorMapper.invalid(violations, field -> jsonName(type, field));
        }
        return bound;
    }

    /** Jackson's own message is not passed on, because it quotes the value, which may be a secret. */
    private T bind(ObjectNode json) {
        try {
            return Json.read(json, type);
        } catch (IllegalArgumentException e) {
            if (!(e.getCause() instanceof JsonMappingException mismatch)) {
                throw e;
            }
            String path = mismatch.getPath().stream()
                    .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                    .collect(Collectors.joining());
            throw ErrorMapper.invalid(
                    path,
                    mismatch instanceof UnrecognizedPropertyException
                            ? "there is no such field, or it cannot be set here"
                            : "it has the wrong type, or is out of range");
        }
    }

    /** A record cannot tell a null field from an absent one, so this check reads the JSON. */
    private static void refuseNulls(JsonNode json, Type type, String path) {
        if (json.isArray() && type instanceof ParameterizedType list) {
            for (int index = 0; index < json.size(); index++) {
                refuseNulls(json.get(index), list.getActualTypeArguments()[0], path + "[" + index + "]");
            }
        } else if (json.isObject() && type instanceof Class<?> record && record.isRecord()) {
            for (RecordComponent field : record.getRecordComponents()) {
                Schema schema = field.getAccessor().getAnnotation(Schema.class);
                String name = jsonName(record, field.getName());
                if (json.path(name).isNull() && (schema == null || !schema.nullable())) {
                    throw ErrorMapper.invalid(path + "." + name, "must not be null");
                }
                refuseNulls(json.path(name), field.getGenericType(), path + "." + name);
            }
        }
    }

    /** The requests of sign-in have snake_case names, as in OAuth. */
    private static String jsonName(Class<?> record, String field) {
        return record.isAnnotationPresent(JsonNaming.class) ? new SnakeCaseStrategy().translate(field) : field;
    }
}
