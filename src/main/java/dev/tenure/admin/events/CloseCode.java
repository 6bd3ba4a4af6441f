package dev.tenure.admin.events;

import dev.tenure.http.ApiException;
import dev.tenure.registry.RegistryUnavailableException;
import java.util.concurrent.TimeoutException;

/** Why the server closes a socket. */
enum CloseCode {
    SHUTTING_DOWN(1001),
    INTERNAL_ERROR(1011),
    TRY_AGAIN(1013),
    MALFORMED(4400),
    UNAUTHORIZED(4401),
    FORBIDDEN(4403),
    NO_JOIN(4408),
    TOO_MANY(4429);

    private final int number;

    CloseCode(int number) {
        this.number = number;
    }

    short number() {
        return (short) number;
    }

    static CloseCode of(Throwable failure) {
        if (failure instanceof ApiException error) {
            return switch (error.status()) {
                case 400 -> MALFORMED;
                case 401 -> UNAUTHORIZED;
                case 402, 403, 404 -> FORBIDDEN;
                case 429 -> TOO_MANY;
                default -> TRY_AGAIN;
            };
        }
        return failure instanceof RegistryUnavailableException || failure instanceof TimeoutException
                ? TRY_AGAIN
                : INTERNAL_ERROR;
    }
}
