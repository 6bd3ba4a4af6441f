package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.oauth2.sdk.util.URLUtils;
import dev.tenure.identity.account.Totp;
import dev.tenure.identity.ethereum.TestWallet;
import dev.tenure.local.cluster.Replica;
import dev.tenure.local.process.LogFile;
import dev.tenure.local.service.Keycloak;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Identity providers as a browser uses them. It is slow because it starts Keycloak. */
@Tag("e2e")
class KeycloakIT extends AdminScenario {
    private static final String PAGES = "https://tenure.example/console";
    private static final String REDIRECT = PAGES + "/callback/company";
    private static final TestWallet WALLET = new TestWallet(1);
    private static final String WALLET_START = "{'address': '%s', 'chain_id': 1}".formatted(WALLET.address());

    @Test
    void aStrangerSignsUpThroughKeycloakAndLinksAWallet() {
        try (var keycloak = new Keycloak(REDIRECT, new LogFile(stack.logs().resolve("keycloak.log")));
                Replica replica = stack.tenure()
                        .startApiReplica(
                                "api-keycloak",
                                Map.of(
                                        "TENURE_SIGN_IN_PAGES_URL",
                                        PAGES,
                                        "TENURE_SIGN_IN_OIDC_PROVIDERS",
                                        """
                                [{"name": "company", "displayName": "Company", "issuer": "%s", "clientId": "%s"}]""".formatted(keycloak.issuer(), Keycloak.CLIENT_ID),
                                        "TENURE_SIGN_IN_OIDC_SECRET_COMPANY",
                                        keycloak.clientSecret(),
                                        "TENURE_SIGN_IN_ETHEREUM",
                                        "true"))) {
            AdminClient api = noOne.at(replica);
            assertThat(api.get("/auth/providers").is(200).body()).isEqualTo(ApiResponse.parse("""
                    {"providers": [{"name": "company", "display_name": "Company"}], "ethereum": true, "sign_up_open": true}"""));

            ApiResponse first = signIn(api, keycloak, "{}");
            own(first.text("/user/tenant_id"));
            assertThat(first.text("/user/roles/0")).isEqualTo("owner");
            ApiResponse fresh = signIn(api, keycloak, "{'fresh': true}");
            assertThat(fresh.text("/user/id")).isEqualTo(first.text("/user/id"));

            AdminClient user = api.bearing(fresh.text("/access_token"));
            assertThat(user.get("/auth/identities").each("label")).containsExactly(Keycloak.USER);
            String identity = user.get("/auth/identities").text("/data/0/id");
            user.post("/auth/identities/" + identity + "/unlink", "").is(409, "CONFLICT");
            sendSigned(user, user.post("/auth/ethereum/link-nonce", WALLET_START), "/auth/ethereum/link")
                    .is(200);
            user.post("/auth/identities/" + identity + "/unlink", "").is(204);

            ApiResponse linking = user.post("/auth/providers/company/link", "").is(200);
            withCookie(user, linking)
                    .post("/auth/providers/company/link-callback", callback(keycloak, linking))
                    .is(200);
            assertThat(user.get("/auth/identities").each("provider")).containsExactly("ethereum", "company");

            assertThat(signInWithWalletAndSecondFactor(api, user).text("/user/id"))
                    .isEqualTo(first.text("/user/id"));
        }
    }

    private static ApiResponse signIn(AdminClient api, Keycloak keycloak, String options) {
        ApiResponse started = api.post("/auth/providers/company/start", options).is(200);
        assertThat(loginCookie(started))
                .containsIgnoringCase("; Secure")
                .containsIgnoringCase("; HttpOnly")
                .contains("; SameSite=Lax", "; Path=/");
        String callback = callback(keycloak, started);

        api.post("/auth/providers/company/callback", callback).is(401, "UNAUTHORIZED");
        ApiResponse signedIn = withCookie(api, started)
                .post("/auth/providers/company/callback", callback)
                .is(200);
        withCookie(api, started)
                .post("/auth/providers/company/callback", callback)
                .is(401, "UNAUTHORIZED");
        return signedIn;
    }

    private static ApiResponse signInWithWalletAndSecondFactor(AdminClient api, AdminClient user) {
        String secret = user.post("/auth/mfa/totp", "{}").is(200).text("/secret");
        String recoveryCode = user.post(
                        "/auth/mfa/totp/confirm", "{'totp': '%s'}".formatted(Totp.code(secret, Instant.now())))
                .is(200)
                .text("/recovery_codes/0");

        ApiResponse needsCode = sendSigned(api, api.post("/auth/ethereum/nonce", WALLET_START), "/auth/ethereum/login")
                .is(401, "MFA_REQUIRED");
        return withCookie(api, needsCode)
                .post("/auth/providers/second-factor", "{'recovery_code': '%s'}".formatted(recoveryCode))
                .is(200);
    }

    private static String callback(Keycloak keycloak, ApiResponse started) {
        URI back = keycloak.signIn(started.text("/authorization_url"));
        assertThat(back.toString()).startsWith(REDIRECT + "?");
        Map<String, List<String>> query = URLUtils.parseParameters(back.getRawQuery());
        return "{'code': '%s', 'state': '%s'}"
                .formatted(query.get("code").get(0), query.get("state").get(0));
    }

    private static ApiResponse sendSigned(AdminClient client, ApiResponse nonce, String path) {
        String message = nonce.is(200).text("/message");
        return withCookie(client, nonce)
                .post(
                        path,
                        "{'message': '%s', 'signature': '%s'}"
                                .formatted(message.replace("\n", "\\n"), WALLET.sign(message)));
    }

    private static AdminClient withCookie(AdminClient client, ApiResponse answer) {
        return client.with("Cookie", loginCookie(answer).replaceFirst(";.*", ""));
    }

    private static String loginCookie(ApiResponse answer) {
        return answer.headers().allValues("Set-Cookie").stream()
                .filter(line -> line.startsWith("__Host-tenure_login="))
                .findFirst()
                .orElseThrow();
    }
}
