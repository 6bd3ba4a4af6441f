package dev.tenure.identity.account;

import dev.tenure.http.ApiException;
import dev.tenure.identity.password.PasswordHasher;
import dev.tenure.identity.session.ProvenUser;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.Actor;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.user.User;
import dev.tenure.registry.user.UserRepository;
import dev.tenure.registry.user.UserRepository.Credentials;
import dev.tenure.token.TokenVerifier;
import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks the address, the password and the second factor of a login. */
public final class PasswordLogin {
    private final UserRepository users;
    private final Throttle throttle;
    private final PasswordHasher hasher;
    private final SecondFactor secondFactor;
    private final Clock clock;

    public PasswordLogin(Database database, PasswordHasher hasher, SecondFactor secondFactor, Clock clock) {
        this.users = new UserRepository(database);
        this.throttle = new Throttle(database, clock);
        this.hasher = hasher;
        this.secondFactor = secondFactor;
        this.clock = clock;
    }

    /** An unknown address costs the same work, and gets the same refusal, as a wrong password. */
    public ProvenUser prove(
            EmailAddress email, String password, @Nullable String totp, @Nullable String recoveryCode, Actor request) {
        Instant checkedAt = clock.instant();
        Optional<Credentials> stored = users.credentials(email);
        String hash = stored.map(Credentials::passwordHash).orElse(null);
        if (!throttle.login(email, request, () -> hasher.matches(password, hash))) {
            throw wrongCredentials();
        }
        // The first read takes no lock, so it may have missed a change that had begun before checkedAt.
        User user = stored.flatMap(first -> users.credentials(first.user().id()))
                .filter(current -> Objects.equals(current.passwordHash(), hash)
                        && email.equals(current.user().email()))
                .orElseThrow(PasswordLogin::wrongCredentials)
                .user();
        if (user.disabled()) {
            throw ApiException.forbidden("This account is disabled");
        }
        return new ProvenUser(user, secondFactor.check(user, totp, recoveryCode, request), checkedAt);
    }

    private static ApiException wrongCredentials() {
        return TokenVerifier.unauthorized("The email address or the password is wrong");
    }
}
