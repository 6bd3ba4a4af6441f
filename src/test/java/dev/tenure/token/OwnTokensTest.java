package dev.tenure.token;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.SignedJWT;
import dev.tenure.http.ApiException;
import dev.tenure.identity.session.AccessTokenIssuer;
import dev.tenure.local.service.TokenSigner;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.access.MemberId;
import dev.tenure.registry.job.MovedClock;
import dev.tenure.registry.session.SigningKeyRepository;
import dev.tenure.settings.ApiSettings;
import dev.tenure.settings.Settings;
import dev.tenure.settings.SigningKeys;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class OwnTokensTest {

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private final MovedClock clock = new MovedClock();
    private final MemberId account = new MemberId("acme", UUID.randomUUID());

    @Test
    void aTokenNamesItsHolderAndGrantsNothingByItself() {
        VerifiedToken token = verifier().verify(issue(newIssuer()));

        assertThat(token.own()).isEqualTo(new OwnToken(account, null));
        assertThat(token.permissions()).isEmpty();
    }

    @Test
    void aTokenExpiresAfterFifteenMinutes() {
        String token = issue(newIssuer());
        clock.advance(Duration.ofMinutes(15));

        assertThatThrownBy(() -> verifier().verify(token))
                .isInstanceOfSatisfying(
                        ApiException.class, error -> assertThat(error.json()).contains("/token-expired"));
    }

    @Test
    void anOldSigningKeyLastsAsLongAsItsTokensAndThenLapses() {
        String old = issue(newIssuer());
        AccessTokenIssuer rotated = newIssuer();
        clock.advance(Duration.ofMinutes(14));

        assertThat(rotated.publicKeys().getKeys()).hasSize(2).noneMatch(JWK::isPrivate);
        assertThat(verifier().verify(old).own())
                .isEqualTo(verifier().verify(issue(rotated)).own());
        clock.advance(Duration.ofMinutes(3));
        assertThat(rotated.publicKeys().getKeys()).hasSize(1);
    }

    @Test
    void anOutsideIssuerCannotPassForTenure() throws Exception {
        SignedJWT real = SignedJWT.parse(issue(newIssuer()));
        ECKey outside = new ECKeyGenerator(Curve.P_256).generate();
        var forged = new SignedJWT(real.getHeader(), real.getJWTClaimsSet());
        forged.sign(new ECDSASigner(outside));
        String publicKey = TokenSigner.pem(outside.toPublicKey());

        for (String signIn : List.of("true", "false")) {
            TokenVerifier verifier = verifier(Map.of("TENURE_SIGN_IN", signIn, "TENURE_TOKEN_PUBLIC_KEY", publicKey));
            assertThatThrownBy(() -> verifier.verify(forged.serialize()))
                    .isInstanceOfSatisfying(
                            ApiException.class,
                            error -> assertThat(error.status()).isEqualTo(401));
        }
    }

    @Test
    void onlyTheOwnerAndAdminsOfSystemAreAdministratorsAndOnlyResellersCreateTenants() {
        List<String> everything =
                Stream.of(Permission.values()).map(Permission::scope).toList();

        assertThat(Roles.permissionsOf("system", false, "admin", List.of()))
                .containsExactlyInAnyOrder(Permission.values());
        assertThat(Roles.permissionsOf("system", true, "custom", everything)).doesNotContain(Permission.ADMIN);
        assertThat(Roles.permissionsOf("system", false, "member", List.of()))
                .doesNotContain(Permission.ADMIN, Permission.USERS_MANAGE);
        assertThat(Roles.permissionsOf("acme", false, "owner", List.of()))
                .doesNotContain(Permission.ADMIN, Permission.TENANTS_CREATE);
        assertThat(Roles.permissionsOf("acme", false, "custom", everything)).doesNotContain(Permission.TENANTS_CREATE);
        assertThat(Roles.permissionsOf("acme", true, "owner", List.of())).contains(Permission.TENANTS_CREATE);
        assertThat(Roles.permissionsOf("acme", true, "unknown", List.of())).isEmpty();
    }

    private AccessTokenIssuer newIssuer() {
        return new AccessTokenIssuer(
                SigningKeys.parse(SigningKeys.generate()), new SigningKeyRepository(registry.database), clock);
    }

    private String issue(AccessTokenIssuer issuer) {
        return issuer.forServiceAccount(account, "admin").text();
    }

    private TokenVerifier verifier() {
        return verifier(Map.of("TENURE_SIGN_IN", "true"));
    }

    private TokenVerifier verifier(Map<String, String> environment) {
        return new TokenVerifier(
                Settings.read(ApiSettings.class, environment), new SigningKeyRepository(registry.database), clock);
    }
}
