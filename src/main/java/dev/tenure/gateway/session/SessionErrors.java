package dev.tenure.gateway.session;

import dev.tenure.http.ApiException;

/** The errors that a caller gets for a failed session call. LangFlow's own errors can contain SQL and addresses. */
final class SessionErrors {
    private SessionErrors() {}

    static ApiException failed() {
        return new ApiException(502, "RUNTIME_ERROR", "The agent's runtime failed to read or erase the session");
    }

    static ApiException tooLarge(int maxBytes) {
        return new ApiException(
                502, "RUNTIME_ERROR", "The session is over " + maxBytes + " bytes; it can be erased, but not read");
    }

    static ApiException timedOut() {
        return new ApiException(
                504, "RUNTIME_TIMEOUT", "The agent's runtime did not read or erase the session in time");
    }
}
