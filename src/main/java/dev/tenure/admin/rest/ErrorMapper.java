package dev.tenure.admin.rest;

import dev.tenure.http.ApiException;
import dev.tenure.http.Responses;
import dev.tenure.http.WebServer;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.input.MessageText;
import dev.tenure.registry.RegistryUnavailableException;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.quarkus.security.ForbiddenException;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Comparator;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns every failure of a request into the API's error body. */
public final class ErrorMapper {
    private static final Logger LOG = Logger.getLogger(ErrorMapper.class);
    private static final int MAX_QUOTED = 200;

    /** The two specific types are listed because Quarkus has mappers of its own for them. */
    @ServerExceptionMapper({Throwable.class, ForbiddenException.class, ConstraintViolationException.class})
    public Response map(Throwable failure, RoutingContext context, ResourceInfo route) {
        ApiException error =
                failure instanceof ForbiddenException ? forbidden(route) : explain(failure, context.request());
        Responses.prepareRefusal(context.request(), error);
        return Response.status(error.status())
                .type(MediaType.APPLICATION_JSON)
                .entity(error.json())
                .build();
    }

    /** Names one violation, and always the same one for the same request. */
    static ApiException invalid(Set<? extends ConstraintViolation<?>> violations, UnaryOperator<String> jsonName) {
        ConstraintViolation<?> first = violations.stream()
                .min(Comparator.<ConstraintViolation<?>, String>comparing(ErrorMapper::pathOf)
                        .thenComparing(ConstraintViolation::getMessage))
                .orElseThrow();
        return invalid(jsonName.apply(pathOf(first)), first.getMessage());
    }

    /** Takes a path such as {@code .variables[0].name}. */
    static ApiException invalid(String path, String reason) {
        return ApiException.invalid(
                MessageText.oneLine(path.replaceFirst("^\\.", ""), MAX_QUOTED),
                MessageText.oneLine(reason, MAX_QUOTED));
    }

    private static ApiException explain(Throwable failure, HttpServerRequest request) {
        if (failure instanceof ApiException error) {
            return error;
        } else if (failure instanceof ConstraintViolationException invalid) {
            return invalid(invalid.getConstraintViolations(), UnaryOperator.identity());
        } else if (failure instanceof InvalidSpecException invalid) {
            return ApiException.invalid(
                    MessageText.oneLine(invalid.path().replaceFirst("^spec\\.", ""), MAX_QUOTED),
                    MessageText.oneLine(invalid.getMessage(), 500));
        } else if (failure instanceof RegistryUnavailableException) {
            LOG.warnf("Request %s failed: %s", Responses.requestId(request), failure.getMessage());
            return ApiException.unavailable("The registry is unavailable; try again shortly");
        } else if (failure instanceof KubernetesClientException cluster) {
            // The exception's message is not logged, because it can quote the resource with its variables.
            LOG.warnf(
                    "Request %s failed: the API server answered %s",
                    Responses.requestId(request), cluster.getCode() > 0 ? cluster.getCode() : "nothing");
            return cluster.getCode() == 403
                    ? ApiException.forbidden("The cluster's roles or admission policies refuse this")
                    : ApiException.unavailable("The cluster is unavailable; try again shortly");
        }
        return WebServer.internalError(request, failure);
    }

    private static ApiException forbidden(ResourceInfo route) {
        RolesAllowed roles = route.getResourceMethod().getAnnotation(RolesAllowed.class);
        return ApiException.forbidden(
                roles == null
                        ? "This route is closed to every caller"
                        : "This needs the permission " + String.join(" or ", roles.value()));
    }

    /** The path leaves out the Java names of the resource method and of a {@code @BeanParam}. */
    private static String pathOf(ConstraintViolation<?> violation) {
        String parameter = "";
        var path = new StringBuilder();
        for (Path.Node node : violation.getPropertyPath()) {
            if (node.isInIterable()) {
                path.append(node.getIndex() == null ? "." + node.getKey() : "[" + node.getIndex() + "]");
            }
            if (node.getKind() == ElementKind.PROPERTY) {
                path.append('.').append(node.getName());
            } else if (node.getKind() == ElementKind.PARAMETER) {
                parameter = node.getName();
            }
        }
        return path.isEmpty() ? parameter : path.toString();
    }
}
