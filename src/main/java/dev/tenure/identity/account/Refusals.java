package dev.tenure.identity.account;

import dev.tenure.http.ApiException;
import dev.tenure.token.TokenVerifier;
import java.time.Clock;
import java.time.Instant;

/** The errors that several routes of accounts share. */
final class Refusals {
    private Refusals() {}

    static ApiException sessionEnded() {
        return TokenVerifier.unauthorized("The session has ended; sign in again");
    }

    static ApiException unknownLink() {
        return TokenVerifier.unauthorized("The link is unknown, or has been used");
    }

    static void requireUnexpiredLink(Instant expiresAt, Clock clock) {
        if (!clock.instant().isBefore(expiresAt)) {
            throw ApiException.tokenExpired("The link has expired; ask for a new one");
        }
    }
}
