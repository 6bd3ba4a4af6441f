package dev.tenure.gateway.protocol.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.input.MessageText;
import io.vertx.core.MultiMap;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/** The two generations of the protocol, which share one path. */
enum Era {
    /** A client begins with {@code initialize}, and then names the version in a header. */
    HANDSHAKE(List.of("2025-11-25", "2025-06-18")),

    /** Every request has the version and the client's capabilities, and its headers repeat parts of its body. */
    STATELESS(List.of("2026-07-28"));

    private static final String VERSION_HEADER = "MCP-Protocol-Version";

    /** The newest first. */
    @SuppressWarnings("ImmutableEnumChecker")
    final List<String> versions;

    Era(List<String> versions) {
        this.versions = versions;
    }

    static Era of(RpcRequest request, MultiMap headers) {
        String header = requireNonNullElse(headers.get(VERSION_HEADER), "");
        boolean stateless = request.version != null
                || request.method.equals("server/discover")
                || (STATELESS.versions.contains(header) && !request.method.equals("initialize"));
        return stateless ? STATELESS : HANDSHAKE;
    }

    /** Throws an {@link RpcException} unless the request's version and headers are right for this era. */
    void check(RpcRequest request, MultiMap headers) {
        if (this == HANDSHAKE) {
            String header = headers.get(VERSION_HEADER);
            if (header != null && !versions.contains(header) && !request.method.equals("initialize")) {
                throw unsupported(
                        header,
                        Stream.of(STATELESS, HANDSHAKE)
                                .flatMap(era -> era.versions.stream())
                                .toList());
            }
        } else if (request.needsAnswer()) {
            checkStateless(request, headers);
        }
    }

    /** The fields that this era adds to every result, each followed by a comma. */
    String resultFields() {
        return this == STATELESS ? "\"resultType\":\"complete\"," : "";
    }

    private void checkStateless(RpcRequest request, MultiMap headers) {
        String version = request.version;
        if (version == null || !request.hasCapabilities) {
            throw new RpcException(
                    RpcException.INVALID_PARAMS,
                    "params._meta needs " + RpcRequest.VERSION_KEY + " and " + RpcRequest.CAPABILITIES_KEY);
        }
        requireHeader(headers, VERSION_HEADER, version);
        requireHeader(headers, "Mcp-Method", request.method);
        if (request.method.equals("tools/call") && request.toolName != null) {
            requireHeader(headers, "Mcp-Name", request.toolName);
        }
        if (!versions.contains(version)) {
            throw unsupported(version, versions);
        }
    }

    /** A client may send any value in base64, and must if it is not plain ASCII. */
    private static void requireHeader(MultiMap headers, String name, String inBody) {
        List<String> values = headers.getAll(name);
        String encoded = "=?base64?" + Base64.getEncoder().encodeToString(inBody.getBytes(UTF_8)) + "?=";
        if (!values.equals(List.of(inBody)) && !values.equals(List.of(encoded))) {
            throw new RpcException(
                    RpcException.HEADER_MISMATCH, "The header " + name + " is missing, or does not match the body");
        }
    }

    private static RpcException unsupported(String requested, List<String> supported) {
        ObjectNode data = JsonNodeFactory.instance.objectNode().put("requested", MessageText.oneLine(requested, 64));
        supported.forEach(data.putArray("supported")::add);
        return new RpcException(RpcException.UNSUPPORTED_VERSION, "This protocol version is not supported", data);
    }
}
