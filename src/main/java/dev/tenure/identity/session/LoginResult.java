package dev.tenure.identity.session;

import dev.tenure.registry.SecretToken;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.member.UserTenants;
import java.time.Duration;
import java.util.List;

/** What a login gives. */
public sealed interface LoginResult {

    /** {@code enrollOnly} says that the tenant requires a second factor, which the user has yet to enroll. */
    record TokenPair(
            AccessTokenIssuer.AccessToken accessToken,
            SecretToken refreshToken,
            MemberId member,
            String role,
            Duration refreshLifetime,
            boolean enrollOnly)
            implements LoginResult {}

    /** The user has several tenants, and selects one with the token. */
    record TenantSelection(SecretToken token, List<UserTenants.Choice> tenants) implements LoginResult {}
}
