package dev.tenure.identity.session;

import dev.tenure.registry.user.User;
import java.time.Instant;

/**
 * A user who has just passed a login, with a password or at an identity provider.
 *
 * @param secondFactor whether a TOTP or recovery code was accepted; it must be if the user has TOTP
 * @param checkedAt a time before the user's credentials were read
 */
public record ProvenUser(User user, boolean secondFactor, Instant checkedAt) {}
