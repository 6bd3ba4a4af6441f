package dev.tenure.identity.account;

import dev.tenure.http.ApiException;
import dev.tenure.identity.account.Reauthentication.Proof;
import dev.tenure.identity.mail.MailWriter;
import dev.tenure.identity.password.PasswordHasher;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.user.EmailChangeRepository;
import dev.tenure.registry.user.PasswordRepository;
import dev.tenure.registry.user.User;
import dev.tenure.registry.user.UserRepository;
import java.time.Clock;
import java.time.Instant;

/** Changes the password or the mail address of a user who is signed in. */
public final class CredentialChanges {
    private final UserRepository users;
    private final PasswordRepository passwords;
    private final EmailChangeRepository emailChanges;
    private final Throttle throttle;
    private final PasswordHasher hasher;
    private final Reauthentication reauthentication;
    private final AccountMail mail;
    private final Clock clock;

    public CredentialChanges(
            Database database, PasswordHasher hasher, Reauthentication reauthentication, MailWriter mail, Clock clock) {
        this.users = new UserRepository(database);
        this.passwords = new PasswordRepository(database, clock);
        this.emailChanges = new EmailChangeRepository(database, clock);
        this.throttle = new Throttle(database, clock);
        this.hasher = hasher;
        this.reauthentication = reauthentication;
        this.mail = new AccountMail(mail);
        this.clock = clock;
    }

    /** The new password is judged first, so that refusing it uses up no code. */
    public void changePassword(Session session, Proof proof, String newPassword) {
        EmailAddress email =
                users.find(session.userId()).orElseThrow(Refusals::sessionEnded).email();
        if (email == null) {
            throw ApiException.conflict("A password needs an email address to sign in with; add one first");
        }
        String passwordHash = hasher.hashNew("new_password", newPassword, email);
        User user = reauthentication.require(session, proof);
        throttle.changeOfCredentials(user.id());
        if (!passwords.change(session, passwordHash, mail.notice(user, "Your password was changed"))) {
            throw Refusals.sessionEnded();
        }
    }

    /** Only the reader of the new address learns whether it is taken, on confirming. */
    public void beginEmailChange(Session session, Proof proof, EmailAddress email) {
        User user = reauthentication.require(session, proof);
        if (email.equals(user.email())) {
            throw ApiException.invalid("email", "it is the account's address already");
        }
        throttle.changeOfCredentials(user.id());
        SecretToken token = SecretToken.generate("ce_");
        Instant expiresAt = clock.instant().plus(AccountMail.VERIFICATION_LIFETIME);
        if (throttle.allowsMail("new address", email)
                && !emailChanges.begin(session, email, token, expiresAt, mail.newAddress(email, token))) {
            throw Refusals.sessionEnded();
        }
    }

    public void confirmEmailChange(SecretToken token) {
        EmailChangeRepository.Pending pending = emailChanges.find(token).orElseThrow(Refusals::unknownLink);
        Refusals.requireUnexpiredLink(pending.expiresAt(), clock);
        EmailChangeRepository.Outcome outcome =
                emailChanges.confirm(pending, token, mail.notice(pending.user(), "Your email address was changed"));
        if (outcome == EmailChangeRepository.Outcome.GONE) {
            throw Refusals.unknownLink();
        } else if (outcome == EmailChangeRepository.Outcome.TAKEN) {
            throw ApiException.conflict("Another account has this address");
        }
    }
}
