package dev.tenure.gateway.protocol.mcp;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.http.ApiException;
import org.jspecify.annotations.Nullable;

/** A JSON-RPC error. The caller sees its message. */
final class RpcException extends RuntimeException {
    static final int PARSE_ERROR = -32700;
    static final int INVALID_REQUEST = -32600;
    static final int METHOD_NOT_FOUND = -32601;
    static final int INVALID_PARAMS = -32602;
    static final int INTERNAL_ERROR = -32603;
    static final int HEADER_MISMATCH = -32020;
    static final int UNSUPPORTED_VERSION = -32022;

    /** For the gateway's refusals, whose own code is in the error's data. */
    private static final int REFUSED = -32000;

    private final int code;
    private final transient @Nullable ObjectNode data;

    RpcException(int code, String message) {
        this(code, message, null);
    }

    RpcException(int code, String message, @Nullable ObjectNode data) {
        super(message, null, false, false);
        this.code = code;
        this.data = data;
    }

    static RpcException of(ApiException error) {
        int code = switch (error.status()) {
            case 400 -> "body".equals(error.field()) ? PARSE_ERROR : INVALID_REQUEST;
            case 405, 408, 413 -> INVALID_REQUEST;
            case 500 -> INTERNAL_ERROR;
            default -> REFUSED;
        };
        return new RpcException(
                code,
                String.valueOf(error.getMessage()),
                JsonNodeFactory.instance.objectNode().put("code", error.code()));
    }

    /** The older versions answer a request that they understood with 200, even if its result is an error. */
    int status(Era era) {
        if (code == METHOD_NOT_FOUND || code == INVALID_PARAMS) {
            return era == Era.HANDSHAKE ? 200 : code == METHOD_NOT_FOUND ? 404 : 400;
        }
        return 400;
    }

    /** The whole response. The id is JSON, or null if the request's is not known. */
    String json(@Nullable String id) {
        ObjectNode error =
                JsonNodeFactory.instance.objectNode().put("code", code).put("message", getMessage());
        if (data != null) {
            error.set("data", data);
        }
        return "{\"jsonrpc\":\"2.0\",\"id\":" + id + ",\"error\":" + error + "}";
    }
}
