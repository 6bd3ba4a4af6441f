package dev.tenure.identity.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.http.ApiException;
import dev.tenure.identity.password.PasswordHasher;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.identity.IdentityRepository;
import dev.tenure.registry.identity.LinkedIdentity;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.user.User;
import dev.tenure.settings.IdentityProviderSettings;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class IdentityLinksTest extends ProviderFixture {
    private static final String PASSWORD = "seven quiet lanterns row";

    private IdentityLinks links;
    private User user;
    private Session session;

    @BeforeEach
    void signInAsOwner() {
        links = links(true);
        user = accounts.member("owner", "acme", "owner");
        session = sessionOf(accounts.pair(user));
    }

    @Test
    void linkingNeedsThePasswordAndTellsTheUser() {
        setPassword();
        assertRefused(401, "password", () -> links.allowLinking(session, null, null));
        assertRefused(401, "password", () -> links.allowLinking(session, "wrong", null));

        links.link(session, atProvider("elsewhere", links.allowLinking(session, PASSWORD, null)));

        assertThat(signIn(byInvitation, atProvider("elsewhere", LOGIN)).member().id())
                .isEqualTo(user.id());
        assertThat(links.list(session))
                .singleElement()
                .returns("elsewhere@example.com", LinkedIdentity::label)
                .returns(clock.instant(), LinkedIdentity::lastUsedAt);
        assertThat(accounts.outbox())
                .singleElement()
                .satisfies(mail ->
                        assertThat(mail.to() + mail.text()).contains("owner@example.com", "elsewhere@example.com"));
    }

    @Test
    void onlyTheSessionThatBeganCanLinkAndOnlyOnce() {
        Proof proof = withWallet(1, links.allowLinking(session, null, null));

        assertRefused(401, "this browser", () -> links.link(sessionOf(accounts.pair(user)), proof));
        assertRefused(401, "this browser", () -> links.link(session, withWallet(1, LOGIN)));
        assertRefused(401, "this browser", () -> signIn(openSignUp, proof));
        links.link(session, proof);
        assertRefused(401, "has been used", () -> links.link(session, proof));
    }

    @Test
    void anotherUsersIdentityCanBeNeitherLinkedNorUnlinked() {
        UUID theirs = links.list(sessionOf(signIn(openSignUp, withWallet(1, LOGIN))))
                .get(0)
                .id();

        assertRefused(409, "already", () -> linkWallet(1));
        assertRefused(404, "linked identity", () -> links.unlink(session, theirs, null, null));
    }

    @Test
    void anAccountHasALimitedNumberOfIdentities() {
        for (int key = 1; key <= IdentityRepository.MAX_IDENTITIES_PER_USER; key++) {
            linkWallet(key);
        }
        assertRefused(409, "unlink one", () -> linkWallet(99));
    }

    @Test
    void theLastWayToSignInStaysEvenInARace() throws Exception {
        List<UUID> both = List.of(linkWallet(1), linkWallet(2));

        assertThat(SampleRows.together(2, i -> {
                    try {
                        links.unlink(session, both.get(i), null, null);
                        return 204;
                    } catch (ApiException refused) {
                        return refused.status();
                    }
                }))
                .containsExactlyInAnyOrder(204, 409);
    }

    @Test
    void aProviderThatIsOffIsNoWayToSignIn() {
        linkWallet(1);
        UUID sso = links.link(session, atProvider("owner", links.allowLinking(session, null, null)))
                .id();

        assertRefused(409, "last way", () -> links(false).unlink(session, sso, null, null));
    }

    @Test
    void unlinkingNeedsThePasswordAndEndsTheOtherSessions() {
        UUID wallet = linkWallet(1);
        signIn(byInvitation, withWallet(1, LOGIN));
        setPassword();

        assertRefused(401, "password", () -> links.unlink(session, wallet, null, null));
        links.unlink(session, wallet, PASSWORD, null);

        assertThat(registry.query("SELECT session_id FROM user_session"))
                .containsExactly(session.id().toString());
        assertRefused(403, "No account", () -> signIn(byInvitation, withWallet(1, LOGIN)));
    }

    private IdentityLinks links(boolean ethereum) {
        return new IdentityLinks(
                registry.database,
                reauthentication,
                new IdentityProviderSettings(List.of(issuer.as("sso")), ethereum),
                accounts.mail,
                clock);
    }

    private UUID linkWallet(long key) {
        return links.link(session, withWallet(key, links.allowLinking(session, null, null)))
                .id();
    }

    private void setPassword() {
        registry.byHand("UPDATE user_account SET password_hash = '%s'"
                .formatted(new PasswordHasher(Runnable::run).hashNew("password", PASSWORD, null)));
    }
}
