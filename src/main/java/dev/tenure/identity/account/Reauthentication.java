package dev.tenure.identity.account;

import dev.tenure.identity.password.PasswordHasher;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.identity.IdentityRepository;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.user.User;
import dev.tenure.registry.user.UserRepository;
import dev.tenure.token.TokenVerifier;
import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Makes a signed-in user prove again who they are, before a change that a stolen token must not be enough for. */
public final class Reauthentication {
    private static final Duration FRESH_SIGN_IN = Duration.ofMinutes(5);

    /** What the user has sent. */
    public record Proof(
            @Nullable String password,
            @Nullable String totp,
            @Nullable String recoveryCode) {
        @Override
        public String toString() {
            return "[hidden]";
        }
    }

    private final UserRepository users;
    private final IdentityRepository identities;
    private final PasswordHasher hasher;
    private final SecondFactor secondFactor;
    private final Throttle throttle;
    private final Clock clock;

    public Reauthentication(Database database, PasswordHasher hasher, SecondFactor secondFactor, Clock clock) {
        this.users = new UserRepository(database);
        this.identities = new IdentityRepository(database);
        this.hasher = hasher;
        this.secondFactor = secondFactor;
        this.throttle = new Throttle(database, clock);
        this.clock = clock;
    }

    /** Takes the password, or a recent sign-in from a user who has none, and TOTP from a user who has it. */
    public void require(Session session, @Nullable String password, @Nullable String totp) {
        require(session, new Proof(password, totp, null));
    }

    User require(Session session, Proof proof) {
        UserRepository.Credentials stored = users.credentials(session.userId()).orElseThrow(Refusals::sessionEnded);
        String password = proof.password();
        if (!stored.user().hasPassword()) {
            if (clock.instant().isAfter(session.signedInAt().plus(FRESH_SIGN_IN))) {
                throw TokenVerifier.unauthorized("Sign in again, and repeat this within 5 minutes");
            } else if (identities.isSilentLogin(session.id())) {
                throw TokenVerifier.unauthorized(
                        "Your provider did not check your credentials; sign in again with fresh: true");
            }
        } else if (password == null) {
            throw TokenVerifier.unauthorized("Send your password");
        } else if (!throttle.passwordAgain(session, () -> hasher.matches(password, stored.passwordHash()))) {
            throw TokenVerifier.unauthorized("The password is wrong");
        }
        if (!secondFactor.accepts(stored.user(), proof.totp(), proof.recoveryCode())) {
            throw SecondFactor.wrongCode();
        }
        return stored.user();
    }
}
