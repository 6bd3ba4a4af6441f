package dev.tenure.token;

import dev.tenure.http.ApiException;
import dev.tenure.registry.access.MemberAccess;
import dev.tenure.registry.access.SignInPolicy;
import dev.tenure.registry.session.Session;
import java.time.Instant;
import java.util.Optional;

/** The checks of a session and a membership that the API, the gateway and sign-in share. They throw {@link ApiException}. */
public final class AccessRules {

    private AccessRules() {}

    public static Session requireSession(OwnToken token, Optional<Session> found) {
        return found.filter(session -> session.userId().equals(token.member().id()))
                .orElseThrow(() -> TokenVerifier.unauthorized("The session has ended; sign in again"));
    }

    public static MemberAccess requireMember(Optional<MemberAccess> found) {
        return found.orElseThrow(() -> ApiException.forbidden("The caller is not a member of this tenant"));
    }

    public static void requireWithinLifetime(SignInPolicy policy, Session session, Instant now) {
        if (!now.isBefore(policy.endOf(session))) {
            throw ApiException.tokenExpired("The sign-in has expired; sign in again");
        }
    }

    /** For every use of a tenant but enrolling a second factor. */
    public static void requirePolicy(SignInPolicy policy, Session session, Instant now) {
        requireWithinLifetime(policy, session, now);
        if (policy.lacksSecondFactor(session)) {
            throw new ApiException(
                    403,
                    "MFA_ENROLLMENT_REQUIRED",
                    "The tenant requires a second factor; enroll one with POST /api/v1/auth/mfa/totp");
        }
    }
}
