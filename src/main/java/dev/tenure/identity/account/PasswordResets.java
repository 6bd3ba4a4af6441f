package dev.tenure.identity.account;

import dev.tenure.identity.mail.MailWriter;
import dev.tenure.identity.password.PasswordHasher;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.user.PasswordRepository;
import dev.tenure.registry.user.User;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** Lets whoever reads an account's mail, and has its second factor, choose a new password. */
public final class PasswordResets {
    private final PasswordRepository passwords;
    private final Throttle throttle;
    private final PasswordHasher hasher;
    private final SecondFactor secondFactor;
    private final AccountMail mail;
    private final Clock clock;

    public PasswordResets(
            Database database, PasswordHasher hasher, SecondFactor secondFactor, MailWriter mail, Clock clock) {
        this.passwords = new PasswordRepository(database, clock);
        this.throttle = new Throttle(database, clock);
        this.hasher = hasher;
        this.secondFactor = secondFactor;
        this.mail = new AccountMail(mail);
        this.clock = clock;
    }

    /** Earlier links stay valid, so a stranger who asks for more cannot spoil the user's own. */
    public void begin(EmailAddress email, Actor request) {
        throttle.requestForMail(request);
        if (throttle.allowsMail("reset", email)) {
            SecretToken token = SecretToken.generate("pr_");
            passwords.beginReset(
                    email, token, clock.instant().plus(AccountMail.RESET_LIFETIME), mail.reset(email, token));
        }
    }

    /** A refusal of the password or of the code leaves the link valid. */
    public void finish(
            SecretToken token, String password, @Nullable String totp, @Nullable String recoveryCode, Actor request) {
        PasswordRepository.Reset reset = passwords.findReset(token).orElseThrow(Refusals::unknownLink);
        Refusals.requireUnexpiredLink(reset.expiresAt(), clock);
        User user = reset.user();
        String passwordHash = hasher.hashNew("password", password, user.email());
        secondFactor.check(user, totp, recoveryCode, request);
        if (!passwords.reset(user.id(), token, passwordHash, mail.notice(user, "Your password was changed"))) {
            throw Refusals.unknownLink();
        }
    }
}
