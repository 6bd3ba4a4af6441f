package dev.tenure.identity.oidc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import dev.tenure.http.ApiException;
import dev.tenure.registry.identity.ExternalUser;
import dev.tenure.registry.job.MovedClock;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OidcClientTest {
    private final ScriptedIssuer issuer = new ScriptedIssuer();
    private final MovedClock clock = new MovedClock();
    private final OidcClient client = new OidcClient(
            issuer.as("sso"), URI.create("https://tenure.example/console"), Duration.ofSeconds(30), clock);
    private final OidcClient.Secrets secrets = OidcClient.Secrets.generate();

    @AfterEach
    void stopIssuer() {
        issuer.close();
    }

    @Test
    void asksForACodeWithPkceAndTheRedirectOfTheSettings() {
        assertThat(client.authorizationUrl(secrets, false))
                .hasParameter("response_type", "code")
                .hasParameter("redirect_uri", "https://tenure.example/console/callback/sso")
                .hasParameter("code_challenge_method", "S256")
                .hasNoParameter("max_age")
                .asString()
                .doesNotContain(secrets.codeVerifier());
        assertThat(client.authorizationUrl(secrets, true))
                .hasParameter("max_age", "0")
                .hasParameter("prompt", "login");
    }

    @Test
    void takesAnAddressOnlyIfItIsVerified() {
        assertThat(signIn(claims -> claims.claim("email", " Owner@Example.com")).email())
                .hasToString("owner@example.com");
        assertThat(signIn(claims -> claims.claim("email_verified", "true")).email())
                .isNotNull();
        assertThat(signIn(claims -> claims.claim("email_verified", false)).email())
                .isNull();
        assertThat(signIn(claims -> claims.claim("email_verified", null)).email())
                .isNull();
        assertThat(signIn(claims -> claims.claim("email", List.of(1))).email()).isNull();
    }

    @Test
    void cutsNamesToOneShortLine() {
        assertThat(signIn(claims -> claims.claim("given_name", "a\r\n\0" + "b".repeat(500)))
                        .firstName())
                .matches("a b{1,98}\\.*")
                .hasSizeLessThanOrEqualTo(100);
    }

    @Test
    void sendsTheSecretInTheBodyToAProviderThatTakesItOnlyThere() {
        issuer.editDiscovery =
                json -> json.replace("}", ", \"token_endpoint_auth_methods_supported\": [\"client_secret_post\"]}");
        assertThat(signIn(claims -> claims).subject()).isEqualTo("owner");
    }

    @ParameterizedTest
    @CsvSource({
        "iss, https://other.example",
        "iss,",
        "aud, other",
        "aud,",
        "nonce, other",
        "nonce,",
        "exp,",
        "iat,",
        "sub,",
        "sub, é",
        "sub, ' '"
    })
    void refusesATokenWithAWrongOrMissingClaim(String claim, String value) {
        assertRefused(401, () -> signIn(claims -> claims.claim(claim, value)));
    }

    @Test
    void refusesATokenThatHasExpiredOrWasGivenToAnotherClient() {
        assertRefused(401, () -> signIn(claims -> claims.claim("exp", 1000L)));
        assertRefused(
                401,
                () -> signIn(
                        claims -> claims.audience(List.of("tenure", "other")).claim("azp", "other")));
    }

    @Test
    void refusesATokenThatTheIssuersKeyHasNotSigned() {
        issuer.signer = claims -> ScriptedIssuer.sign(claims, ScriptedIssuer.newKey());
        assertRefused(401, () -> signIn(claims -> claims));
        issuer.signer = claims -> new PlainJWT(claims).serialize();
        assertRefused(401, () -> signIn(claims -> claims));
        issuer.signer = claims -> {
            var token = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), claims);
            assertThatCode(() -> token.sign(new MACSigner(new byte[32]))).doesNotThrowAnyException();
            return token.serialize();
        };
        assertRefused(401, () -> signIn(claims -> claims));
    }

    @Test
    void theCodeOfAnotherLoginIsRefused() {
        String code = issuer.authorize(client.authorizationUrl(secrets, false), "owner", claims -> claims)
                .code();
        assertRefused(401, () -> client.redeem(code, OidcClient.Secrets.generate()));
        assertRefused(401, () -> client.redeem("unknown", secrets));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            401 | {"error": "invalid_client"}
            500 | broken
            302 | {}
            200 | broken
            200 | {"access_token": "a", "token_type": "Bearer"}
            200 | {"access_token": "a", "token_type": "Bearer", "id_token": "broken"}
            """)
    void aBrokenTokenEndpointIsAnOutage(int status, String body) {
        issuer.tokenEndpoint = exchange -> ScriptedIssuer.answer(exchange, status, body);
        assertRefused(503, () -> signIn(claims -> claims));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "issuer": "http                          | "issuer": "https
            "token_endpoint": "http://127.0.0.1      | "token_endpoint": "http://localhost
            "jwks_uri": "http                        | "jwks_uri": "ftp
            "authorization_endpoint": "http          | "authorization_endpoint": "javascript
            "token_endpoint"                         | "other"
            {                                        | [
            """)
    void aWrongDiscoveryDocumentIsAnOutageUntilItIsMended(String part, String replacement) {
        issuer.editDiscovery = json -> json.replace(part, replacement);
        assertRefused(503, () -> client.authorizationUrl(secrets, false));
        issuer.editDiscovery = json -> json;
        assertRefused(503, () -> client.authorizationUrl(secrets, false));
        clock.advance(Duration.ofSeconds(5));
        assertThat(signIn(claims -> claims).subject()).isEqualTo("owner");
    }

    @Test
    void refusesAnAnswerThatIsTooLarge() {
        issuer.editDiscovery = json -> json + " ".repeat(ProviderHttp.MAX_BYTES);
        assertRefused(503, () -> client.authorizationUrl(secrets, false));
    }

    @Test
    void givesUpOnAnAnswerThatNeverEnds() {
        issuer.tokenEndpoint = exchange -> exchange.sendResponseHeaders(200, 0);
        assertThatThrownBy(() -> new ProviderHttp(Duration.ofMillis(200))
                        .get(URI.create(issuer.as("sso").issuer() + "/token").toURL()))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("Timeout");
    }

    private ExternalUser signIn(UnaryOperator<JWTClaimsSet.Builder> edit) {
        return client.redeem(
                        issuer.authorize(client.authorizationUrl(secrets, false), "owner", edit)
                                .code(),
                        secrets)
                .user();
    }

    private static void assertRefused(int status, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        ApiException.class,
                        refusal -> assertThat(refusal.status()).isEqualTo(status));
    }
}
