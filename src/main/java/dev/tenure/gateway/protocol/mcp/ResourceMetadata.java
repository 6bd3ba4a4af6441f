package dev.tenure.gateway.protocol.mcp;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.http.ResponseWriter;
import dev.tenure.settings.GatewaySettings;
import dev.tenure.token.Permission;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import java.util.List;
import java.util.regex.Pattern;

/** Tells MCP clients where their users sign in, as RFC 9728 describes. Without an issuer there is nothing to tell. */
public record ResourceMetadata(GatewaySettings settings) {
    public static final String PATH = "/.well-known/oauth-protected-resource";

    private static final Pattern HOST = Pattern.compile("[-.\\w:\\[\\]]{1,300}");

    void mount(Router router) {
        settings.tokenIssuer().ifPresent(issuer -> {
            for (String path : List.of(PATH, PATH + "/mcp")) {
                router.get(path)
                        .handler(context -> new ResponseWriter(context.response())
                                .add(document(context.request(), issuer))
                                .endJson());
            }
        });
    }

    /** Points a client that has no valid token to the metadata. */
    void challenge(HttpServerRequest request) {
        if (settings.tokenIssuer().isPresent() && !request.response().closed()) {
            request.response()
                    .putHeader("WWW-Authenticate", "Bearer resource_metadata=\"" + baseUrl(request) + PATH + "/mcp\"");
        }
    }

    private String document(HttpServerRequest request, String issuer) {
        ObjectNode document = JsonNodeFactory.instance.objectNode().put("resource", baseUrl(request) + "/mcp");
        document.putArray("authorization_servers").add(issuer);
        document.putArray("scopes_supported").add(Permission.AGENTS_INVOKE.scope());
        document.putArray("bearer_methods_supported").add("header");
        return document.toString();
    }

    private String baseUrl(HttpServerRequest request) {
        return settings.gatewayUrl()
                .map(url -> url.strip().replaceFirst("/+$", ""))
                .orElseGet(() -> {
                    String host = requireNonNullElse(request.getHeader("Host"), "");
                    return ("https".equals(request.getHeader("X-Forwarded-Proto")) ? "https://" : "http://")
                            + (HOST.matcher(host).matches() ? host : "localhost");
                });
    }
}
