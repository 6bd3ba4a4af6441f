package dev.tenure.identity.provider;

import dev.tenure.identity.account.Reauthentication;
import dev.tenure.identity.mail.MailWriter;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.identity.ExternalUser;
import dev.tenure.registry.identity.IdentityRepository;
import dev.tenure.registry.identity.LinkedIdentity;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.user.User;
import dev.tenure.registry.user.UserRepository;
import dev.tenure.settings.IdentityProviderSettings;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Links identities to a signed-in user's account, and unlinks them. */
public final class IdentityLinks {
    private final IdentityRepository identities;
    private final UserRepository users;
    private final Reauthentication reauthentication;
    private final IdentityProviderSettings settings;
    private final MailWriter mail;
    private final Clock clock;

    public IdentityLinks(
            Database database,
            Reauthentication reauthentication,
            IdentityProviderSettings settings,
            MailWriter mail,
            Clock clock) {
        this.identities = new IdentityRepository(database);
        this.users = new UserRepository(database);
        this.reauthentication = reauthentication;
        this.settings = settings;
        this.mail = mail;
        this.clock = clock;
    }

    /** The purpose with which to start a challenge. Only this session can finish it. */
    public Purpose allowLinking(Session session, @Nullable String password, @Nullable String totp) {
        reauthentication.require(session, password, totp);
        return new Purpose(session.id(), null, false);
    }

    public LinkedIdentity link(Session session, Proof proof) {
        if (!session.id().equals(proof.purpose().linkingSession())) {
            throw BrowserState.notBegunHere();
        }
        ExternalUser user = proof.user();
        Optional<SealedMail> notice = notice(
                session,
                "A way to sign in was added to your account",
                "%s can now sign in to your account, through %s."
                        .formatted(
                                MailWriter.quoted(Objects.requireNonNullElse(user.label(), user.subject())),
                                settings.nameOf(user.issuer()).orElseThrow()));
        return Refusals.orThrow(identities.link(proof.login(), session.userId(), user, notice, clock.instant()))
                .identity();
    }

    public List<LinkedIdentity> list(Session session) {
        return identities.list(session.userId());
    }

    /** An identity whose provider has been turned off does not count as a way to sign in. */
    public void unlink(Session session, UUID identityId, @Nullable String password, @Nullable String totp) {
        reauthentication.require(session, password, totp);
        Optional<SealedMail> notice = notice(
                session,
                "A way to sign in was removed from your account",
                "An identity provider or wallet was unlinked from your account, and your other sessions have ended.");
        Refusals.orThrow(identities.unlink(
                session, identityId, other -> settings.nameOf(other.issuer()).isPresent(), notice, clock.instant()));
    }

    private Optional<SealedMail> notice(Session session, String subject, String text) {
        return users.find(session.userId())
                .map(User::email)
                .map(
                        to -> mail.write(
                                to,
                                subject,
                                text
                                        + "\n\nIf you did not do this, reset your password, and then check the account's linked identities.\n"));
    }
}
