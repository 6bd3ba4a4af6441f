package dev.tenure.identity.account;

import dev.tenure.http.ApiException;
import dev.tenure.identity.account.Reauthentication.Proof;
import dev.tenure.identity.mail.MailWriter;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.SealingKey;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.user.SecondFactorRepository;
import dev.tenure.registry.user.User;
import dev.tenure.registry.user.UserRepository;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;

/** Turns a user's second factor on and off, and renews the recovery codes. */
public final class TotpChanges {
    private static final Duration ENROLLMENT_LIFETIME = Duration.ofMinutes(15);

    public record Enrollment(String secret, String url) {
        @Override
        public String toString() {
            return "[hidden]";
        }
    }

    private final UserRepository users;
    private final SecondFactorRepository factors;
    private final Throttle throttle;
    private final Reauthentication reauthentication;
    private final AccountMail mail;
    private final Clock clock;

    public TotpChanges(
            Database database, SealingKey key, Reauthentication reauthentication, MailWriter mail, Clock clock) {
        this.users = new UserRepository(database);
        this.factors = new SecondFactorRepository(database, key, clock);
        this.throttle = new Throttle(database, clock);
        this.reauthentication = reauthentication;
        this.mail = new AccountMail(mail);
        this.clock = clock;
    }

    /** A factor that the user has already stays in force until the new one is confirmed. */
    public Enrollment begin(Session session, Proof proof) {
        User user = reauthentication.require(session, proof);
        String secret = Totp.newSecret();
        if (!factors.beginEnrollment(session, secret, clock.instant().plus(ENROLLMENT_LIFETIME))) {
            throw Refusals.sessionEnded();
        }
        EmailAddress email = user.email();
        return new Enrollment(secret, Totp.url(secret, email == null ? user.id().toString() : email.text()));
    }

    /** Returns the recovery codes. */
    public List<String> confirm(Session session, String totp) {
        User user = users.find(session.userId()).orElseThrow(Refusals::sessionEnded);
        String secret = factors.enrollingSecret(session).orElseThrow(TotpChanges::notEnrolling);
        OptionalLong step = Totp.stepOf(totp, secret, clock.instant());
        if (!throttle.totp(user.id(), step::isPresent)) {
            throw SecondFactor.wrongCode();
        }
        throttle.changeOfCredentials(user.id());
        List<String> codes = RecoveryCodes.generate();
        if (!factors.turnOn(
                session,
                secret,
                step.orElseThrow(),
                parsed(codes),
                mail.notice(user, "A new authenticator was set up"))) {
            throw notEnrolling();
        }
        return codes;
    }

    public void turnOff(Session session, Proof proof) {
        User user = requireFactor(session, proof);
        if (!factors.turnOff(session, mail.notice(user, "Your second factor was turned off"))) {
            throw Refusals.sessionEnded();
        }
    }

    public List<String> renewRecoveryCodes(Session session, Proof proof) {
        User user = requireFactor(session, proof);
        List<String> codes = RecoveryCodes.generate();
        if (!factors.replaceRecoveryCodes(
                session, parsed(codes), mail.notice(user, "Your recovery codes were replaced"))) {
            throw Refusals.sessionEnded();
        }
        return codes;
    }

    private User requireFactor(Session session, Proof proof) {
        User user = reauthentication.require(session, proof);
        if (!user.hasTotp()) {
            throw ApiException.conflict("This account has no second factor");
        }
        throttle.changeOfCredentials(user.id());
        return user;
    }

    private static List<SecretToken> parsed(List<String> codes) {
        return codes.stream().map(RecoveryCodes::parse).toList();
    }

    private static ApiException notEnrolling() {
        return ApiException.conflict("This session has no authenticator to confirm; begin with POST /auth/mfa/totp");
    }
}
