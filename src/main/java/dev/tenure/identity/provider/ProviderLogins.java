package dev.tenure.identity.provider;

import dev.tenure.http.ApiException;
import dev.tenure.identity.account.SecondFactor;
import dev.tenure.identity.member.Invitations;
import dev.tenure.identity.session.LoginResult;
import dev.tenure.identity.session.ProvenUser;
import dev.tenure.identity.session.Sessions;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.identity.IdentityOutcome;
import dev.tenure.registry.identity.IdentityRepository;
import dev.tenure.registry.identity.ProviderLoginRepository;
import dev.tenure.registry.user.User;
import dev.tenure.registry.user.UserRepository;
import dev.tenure.token.TokenVerifier;
import java.time.Clock;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Takes a user from the proof of a provider or wallet to a session. */
public final class ProviderLogins {
    public sealed interface Step {}

    public record SignedIn(LoginResult result) implements Step {}

    /** The user has TOTP, and must send a code with this cookie. */
    public record CodeNeeded(String cookie) implements Step {}

    record FirstFactor(
            UUID userId, UUID identityId, @Nullable SecretToken invitation, boolean fresh, String checkedAt) {}

    private final IdentityRepository identities;
    private final ProviderLoginRepository logins;
    private final UserRepository users;
    private final Sessions sessions;
    private final SecondFactor secondFactor;
    private final Invitations invitations;
    private final BrowserState state;
    private final boolean signUpOpen;
    private final Clock clock;

    public ProviderLogins(
            Database database,
            Sessions sessions,
            SecondFactor secondFactor,
            Invitations invitations,
            BrowserState state,
            boolean signUpOpen,
            Clock clock) {
        this.identities = new IdentityRepository(database);
        this.logins = new ProviderLoginRepository(database);
        this.users = new UserRepository(database);
        this.sessions = sessions;
        this.secondFactor = secondFactor;
        this.invitations = invitations;
        this.state = state;
        this.signUpOpen = signUpOpen;
        this.clock = clock;
    }

    public Step signIn(Proof proof, Actor request) {
        if (proof.purpose().linkingSession() != null) {
            throw BrowserState.notBegunHere();
        }
        Instant now = clock.instant();
        IdentityOutcome.Done found =
                Refusals.orThrow(identities.signIn(proof.login(), proof.user(), mayCreateAccount(proof), now));
        User user = user(found.identity().userId());
        // Whoever has just made an account has nobody to impersonate.
        var first = new FirstFactor(
                user.id(),
                found.identity().id(),
                proof.purpose().invitation(),
                proof.fresh() || found.newAccount(),
                now.toString());
        return user.hasTotp()
                ? new CodeNeeded(state.seal(proof.login().id(), first))
                : new SignedIn(startSession(user, first, false, request));
    }

    public LoginResult finishWithCode(
            @Nullable String cookie, @Nullable String totp, @Nullable String recoveryCode, Actor request) {
        BrowserState.Sealed<FirstFactor> sealed = state.open(cookie, FirstFactor.class);
        if (!logins.countCode(sealed.loginId())) {
            throw finished();
        }
        User user = user(sealed.content().userId());
        boolean proven = secondFactor.check(user, totp, recoveryCode, request);
        if (!logins.finish(sealed.loginId())) {
            throw finished();
        }
        return startSession(user, sealed.content(), proven, request);
    }

    private boolean mayCreateAccount(Proof proof) {
        SecretToken invitation = proof.purpose().invitation();
        EmailAddress verified = proof.user().email();
        return invitation == null
                ? signUpOpen
                : invitations
                        .invitee(invitation)
                        .filter(invitee -> verified == null || invitee.equals(verified))
                        .isPresent();
    }

    private LoginResult startSession(User user, FirstFactor first, boolean withCode, Actor request) {
        if (first.invitation() != null) {
            invitations.acceptAtLogin(user, first.invitation(), request);
        }
        LoginResult result = sessions.start(new ProvenUser(user, withCode, Instant.parse(first.checkedAt())), request);
        SecretToken token = result instanceof LoginResult.TokenPair pair
                ? pair.refreshToken()
                : ((LoginResult.TenantSelection) result).token();
        // Nobody has the session's tokens until this has succeeded.
        identities.signedIn(first.identityId(), token, !first.fresh(), clock.instant());
        return result;
    }

    private User user(UUID id) {
        return users.find(id).orElseThrow(() -> TokenVerifier.unauthorized("The account has just been erased"));
    }

    private static ApiException finished() {
        return TokenVerifier.unauthorized("This sign-in has been used, or has had too many wrong codes; begin again");
    }
}
