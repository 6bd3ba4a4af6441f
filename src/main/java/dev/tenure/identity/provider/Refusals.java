package dev.tenure.identity.provider;

import dev.tenure.http.ApiException;
import dev.tenure.registry.identity.IdentityOutcome;
import dev.tenure.registry.identity.IdentityRepository;
import dev.tenure.token.TokenVerifier;

/** Turns the registry's refusals into the API's errors. */
final class Refusals {
    private Refusals() {}

    static IdentityOutcome.Done orThrow(IdentityOutcome outcome) {
        if (outcome instanceof IdentityOutcome.Done done) {
            return done;
        }
        throw switch ((IdentityOutcome.Refused) outcome) {
            case LOGIN_USED -> TokenVerifier.unauthorized("This sign-in has been used; begin again");
            case TOO_MANY_LOGINS ->
                new ApiException(429, "RATE_LIMIT_EXCEEDED", "The account has signed in through providers too often")
                        .retryAfter(60);
            case ADDRESS_TAKEN ->
                ApiException.conflict(
                        "An account has this address already; sign in to it in another way, and then link this provider");
            case NO_ACCOUNT ->
                ApiException.forbidden(
                        "No account is linked to this identity, and a new one needs an open invitation to its address");
            case ALREADY_LINKED -> ApiException.conflict("This identity is linked to an account already");
            case TOO_MANY_IDENTITIES ->
                ApiException.conflict("An account can have " + IdentityRepository.MAX_IDENTITIES_PER_USER
                        + " linked identities; unlink one first");
            case NO_SUCH_IDENTITY -> ApiException.notFound("linked identity");
            case LAST_WAY_IN ->
                ApiException.conflict(
                        "This is the account's last way to sign in; first set a password, or link another identity");
        };
    }
}
