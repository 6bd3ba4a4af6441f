package dev.tenure.gateway.run;

import dev.tenure.http.ApiException;
import org.jspecify.annotations.Nullable;

/** The errors that a caller gets for a failed run. LangFlow's own errors contain tracebacks and variable names. */
final class RunErrors {
    private RunErrors() {}

    static ApiException failed() {
        return new ApiException(502, "RUNTIME_ERROR", "The agent failed to answer");
    }

    /** A run that failed after its model call did gets that call's error, unless the flow itself made a bad call. */
    static ApiException failed(@Nullable ApiException modelError) {
        if (modelError == null) {
            return failed();
        }
        return switch (modelError.status()) {
            case 402, 429 -> modelError;
            default ->
                new ApiException(502, "RUNTIME_ERROR", "The agent's model call failed: " + modelError.getMessage());
        };
    }

    static ApiException tooLarge() {
        return new ApiException(502, "RUNTIME_ERROR", "The agent's answer is too large");
    }

    static ApiException timedOut() {
        return new ApiException(504, "RUNTIME_TIMEOUT", "The agent did not answer in time");
    }

    static ApiException shuttingDown() {
        return ApiException.unavailable("The gateway is shutting down; try again");
    }
}
