package dev.tenure.identity.account;

import dev.tenure.http.ApiException;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SealingKey;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.user.SecondFactorRepository;
import dev.tenure.registry.user.User;
import dev.tenure.token.TokenVerifier;
import java.time.Clock;
import java.util.OptionalLong;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Checks a TOTP or recovery code, and uses it up. Call it only once the first factor has been proven. */
public final class SecondFactor {
    private static final Logger LOG = Logger.getLogger(SecondFactor.class);

    private final SecondFactorRepository factors;
    private final Throttle throttle;
    private final Clock clock;

    public SecondFactor(Database database, SealingKey key, Clock clock) {
        this.factors = new SecondFactorRepository(database, key, clock);
        this.throttle = new Throttle(database, clock);
        this.clock = clock;
    }

    /** Returns false for a user without a second factor, and throws if the user's code is missing or wrong. */
    public boolean check(User user, @Nullable String totp, @Nullable String recoveryCode, Actor request) {
        if (!accepts(user, totp, recoveryCode)) {
            LOG.infof(
                    "Request %s passed the first factor of user %s, and failed the second",
                    request.correlationId(), user.id());
            throw wrongCode();
        }
        return user.hasTotp();
    }

    boolean accepts(User user, @Nullable String totp, @Nullable String recoveryCode) {
        if (!user.hasTotp()) {
            return true;
        } else if (totp != null && recoveryCode != null) {
            throw ApiException.invalid("recovery_code", "send either this or totp");
        } else if (totp != null) {
            return throttle.totp(user.id(), () -> use(user, totp));
        } else if (recoveryCode != null) {
            return factors.useRecoveryCode(user.id(), RecoveryCodes.parse(recoveryCode));
        }
        throw new ApiException(401, "MFA_REQUIRED", "Send the code of your authenticator as totp");
    }

    static ApiException wrongCode() {
        return TokenVerifier.unauthorized("The code is wrong, or has been used");
    }

    private boolean use(User user, String totp) {
        String secret = factors.secret(user.id()).orElseThrow(() -> {
            LOG.errorf("No sealing key opens the TOTP secret of user %s", user.id());
            return ApiException.unavailable("Authenticator codes cannot be checked now; use a recovery code");
        });
        OptionalLong step = Totp.stepOf(totp, secret, clock.instant());
        return step.isPresent() && factors.useStep(user.id(), step.getAsLong());
    }
}
