package dev.tenure.identity.account;

import dev.tenure.http.ApiException;
import dev.tenure.identity.mail.MailWriter;
import dev.tenure.identity.member.Invitations;
import dev.tenure.identity.password.PasswordHasher;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.registry.user.RegistrationRepository;
import dev.tenure.registry.user.RegistrationRepository.Registrant;
import dev.tenure.registry.user.User;
import dev.tenure.registry.user.UserRepository;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes registrations, and makes an account of one when its address is verified. */
public final class Registrations {
    private final RegistrationRepository registrations;
    private final UserRepository users;
    private final Throttle throttle;
    private final PasswordHasher hasher;
    private final AccountMail mail;
    private final Invitations invitations;
    private final boolean signUpOpen;
    private final Clock clock;

    public Registrations(
            Database database,
            PasswordHasher hasher,
            MailWriter mail,
            Invitations invitations,
            boolean signUpOpen,
            Clock clock) {
        this.registrations = new RegistrationRepository(database);
        this.users = new UserRepository(database);
        this.throttle = new Throttle(database, clock);
        this.hasher = hasher;
        this.mail = new AccountMail(mail);
        this.invitations = invitations;
        this.signUpOpen = signUpOpen;
        this.clock = clock;
    }

    /** An address that has an account costs the same work. Its registration is stored too, but its token is never sent. */
    public void register(Registrant registrant, String password, @Nullable SecretToken invitation, Actor request) {
        EmailAddress email = registrant.email();
        if (invitation == null && !signUpOpen) {
            throw ApiException.forbidden("Sign-up needs an invitation");
        } else if (invitation != null && !invitations.invitee(invitation).equals(Optional.of(email))) {
            throw ApiException.forbidden("The invitation is not open, or is for another address");
        }
        throttle.requestForMail(request);
        String passwordHash = hasher.hashNew("password", password, email);
        // A stranger's registrations must not use up the mails of someone who was invited.
        if (throttle.allowsMail(invitation == null ? "registration" : "invited registration", email)) {
            SecretToken token = SecretToken.generate("ve_");
            SealedMail message =
                    users.credentials(email).isPresent() ? mail.accountExists(email) : mail.verification(email, token);
            registrations.add(
                    registrant,
                    passwordHash,
                    invitation,
                    token,
                    clock.instant().plus(AccountMail.VERIFICATION_LIFETIME),
                    message);
        }
    }

    public void verify(SecretToken token, Actor request) {
        Refusals.requireUnexpiredLink(registrations.expiryOf(token).orElseThrow(Refusals::unknownLink), clock);
        RegistrationRepository.Activated activated =
                registrations.activate(token).orElseThrow(Refusals::unknownLink);
        User user = activated.user();
        activated
                .invitationHash()
                .ifPresent(hash -> invitations.acceptIfOpen(user, hash, request.named("user:" + user.id())));
    }
}
