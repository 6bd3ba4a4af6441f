package dev.tenure.registry.access;

import dev.tenure.registry.session.Session;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a tenant asks of its users' sessions.
 *
 * @param sessionLifetimeMinutes counted from the sign-in; null leaves the platform's lifetime
 */
public record SignInPolicy(boolean requireMfa, @Nullable Integer sessionLifetimeMinutes) {

    public static final SignInPolicy DEFAULT = new SignInPolicy(false, null);

    /** When the session stops working for this tenant. */
    public Instant endOf(Session session) {
        if (sessionLifetimeMinutes == null) {
            return session.expiresAt();
        }
        Instant own = session.signedInAt().plus(Duration.ofMinutes(sessionLifetimeMinutes));
        return own.isBefore(session.expiresAt()) ? own : session.expiresAt();
    }

    public boolean lacksSecondFactor(Session session) {
        return requireMfa && !session.secondFactor();
    }

    public static SignInPolicy read(ResultSet row) throws SQLException {
        return new SignInPolicy(
                row.getBoolean("require_mfa"), row.getObject("session_lifetime_minutes", Integer.class));
    }
}
