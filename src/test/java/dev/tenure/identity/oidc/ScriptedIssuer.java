package dev.tenure.identity.oidc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.tenure.local.process.Unchecked;
import dev.tenure.settings.IdentityProviderSettings.OidcProvider;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** An OIDC provider on loopback. It checks client, redirect and PKCE, but takes a code more than once. */
public final class ScriptedIssuer implements AutoCloseable {
    public record Callback(String code, String state) {}

    private record Grant(AuthenticationRequest request, JWTClaimsSet claims) {}

    private final HttpServer server =
            Unchecked.get(() -> HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0));
    private final ECKey key = newKey();
    private final Map<String, Grant> grants = new ConcurrentHashMap<>();

    volatile UnaryOperator<String> editDiscovery = UnaryOperator.identity();
    volatile Function<JWTClaimsSet, String> signer = claims -> sign(claims, key);
    volatile HttpHandler tokenEndpoint = this::redeem;

    public ScriptedIssuer() {
        server.createContext(
                "/.well-known/openid-configuration",
                exchange -> answer(exchange, 200, editDiscovery.apply("""
                {"issuer": "URL", "authorization_endpoint": "URL/authorize", "token_endpoint": "URL/token",
                 "jwks_uri": "URL/keys", "subject_types_supported": ["public"]}""".replace("URL", url()))));
        server.createContext("/keys", exchange -> answer(exchange, 200, new JWKSet(key).toString()));
        server.createContext("/token", exchange -> tokenEndpoint.handle(exchange));
        server.start();
    }

    public OidcProvider as(String name) {
        return new OidcProvider(name, "SSO", url(), "tenure", "secret", List.of("openid", "email"));
    }

    /** Does what a user does at the provider. The validator reads the system's clock, so the token's times do too. */
    public Callback authorize(URI url, String subject, UnaryOperator<JWTClaimsSet.Builder> edit) {
        AuthenticationRequest request = checked(() -> AuthenticationRequest.parse(url));
        long now = Instant.now().getEpochSecond();
        JWTClaimsSet.Builder claims = new JWTClaimsSet.Builder()
                .issuer(url())
                .audience("tenure")
                .subject(subject)
                .claim("iat", now)
                .claim("exp", now + 300)
                .claim("nonce", request.getNonce().getValue())
                .claim("email", subject + "@example.com")
                .claim("email_verified", true);
        String code = UUID.randomUUID().toString();
        grants.put(code, new Grant(request, edit.apply(claims).build()));
        return new Callback(code, request.getState().getValue());
    }

    static ECKey newKey() {
        return checked(() -> new ECKeyGenerator(Curve.P_256).keyID("key").generate());
    }

    static String sign(JWTClaimsSet claims, ECKey key) {
        var token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.ES256).keyID(key.getKeyID()).build(), claims);
        return checked(() -> {
            token.sign(new ECDSASigner(key));
            return token.serialize();
        });
    }

    private static <T> T checked(Callable<T> work) {
        try {
            return work.call();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    static void answer(HttpExchange exchange, int status, String json) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            // A kept connection would wait for a delayed acknowledgement on every request.
            exchange.getResponseHeaders().set("Connection", "close");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(json.getBytes(UTF_8));
        }
    }

    private String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private void redeem(HttpExchange exchange) throws IOException {
        Map<String, List<String>> form =
                URLUtils.parseParameters(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        Grant grant = grants.get(form.get("code").get(0));
        boolean basic = ("Basic " + Base64.getEncoder().encodeToString("tenure:secret".getBytes(UTF_8)))
                .equals(exchange.getRequestHeaders().getFirst("Authorization"));
        boolean wantsPost = editDiscovery.apply("}").contains("client_secret_post");
        if (wantsPost ? !List.of("secret").equals(form.get("client_secret")) : !basic) {
            answer(exchange, 401, "{\"error\": \"invalid_client\"}");
        } else if (grant == null
                || !form.get("redirect_uri")
                        .equals(List.of(grant.request().getRedirectionURI().toString()))
                || !CodeChallenge.compute(
                                CodeChallengeMethod.S256,
                                new CodeVerifier(form.get("code_verifier").get(0)))
                        .equals(grant.request().getCodeChallenge())) {
            answer(exchange, 400, "{\"error\": \"invalid_grant\"}");
        } else {
            answer(
                    exchange,
                    200,
                    "{\"access_token\": \"a\", \"token_type\": \"Bearer\", \"id_token\": \"%s\"}"
                            .formatted(signer.apply(grant.claims())));
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
