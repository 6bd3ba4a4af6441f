package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jwt.SignedJWT;
import dev.tenure.admin.change.SignUpTenantCreator;
import dev.tenure.identity.account.Totp;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Selecting and switching tenants, cookies, and a tenant's settings, over HTTP. */
class UserSessionsIT extends PeopleScenario {
    private static final String COOKIE = "__Host-tenure_refresh";

    @Test
    void aUserOfTwoTenantsSelectsOneAndSwitchesToTheOther() {
        Person user = signUp("two");
        root("switch-to", "");
        root("switch-not", "");
        user.api()
                .post(
                        "/auth/accept-invitation",
                        "{'token': '%s'}".formatted(invite(admin, "switch-to", user.email(), "admin")));

        ApiResponse selection = login(user.email(), "").is(200);
        assertThat(selection.text("/requires_tenant_selection")).isEqualTo("true");
        assertThat(selection.body().path("tenants").findValuesAsText("id"))
                .containsExactlyInAnyOrder(user.tenant(), "switch-to");
        browser().bearing(selection.text("/session_token")).get("/auth/tenants").is(401);
        Person selected = signedIn(
                user.email(),
                browser()
                        .post(
                                "/auth/select-tenant",
                                "{'session_token': '%s', 'tenant_id': 'switch-to', 'remember': true}"
                                        .formatted(selection.text("/session_token"))));
        selected.api().get("/tenants/" + user.tenant()).is(404);
        assertThat(login(user.email(), "").text("/user/tenant_id")).isEqualTo("switch-to");

        selected.api()
                .post("/auth/switch-tenant", "{'tenant_id': '%s'}".formatted(user.tenant()))
                .is(401);
        assertThat(switchTo(selected, "switch-not").is(403).text("/type")).endsWith("/forbidden");
        admin.patch("/tenants/switch-to/block").is(200);
        selected.api().get("/tenants/switch-to").is(402, "TENANT_SUSPENDED");
        assertThat(selected.api().get("/auth/tenants").each("status")).containsExactlyInAnyOrder("active", "blocked");
        Person back = signedIn(user.email(), switchTo(selected, user.tenant()));
        back.api().get("/tenants/" + user.tenant()).is(200);
        assertThat(switchTo(back, "switch-to").is(402).text("/type")).endsWith("/tenant-suspended");
        browser()
                .post("/auth/refresh", "{'refresh_token': '%s'}".formatted(selected.refreshToken()))
                .is(401);
    }

    @Test
    void aBrowsersRefreshTokenIsInACookieThatNoScriptAndNoOtherSiteCanUse() {
        Person user = signUp("cookie");
        ApiResponse login = login(user.email(), "");
        String header = login.headers().firstValue("Set-Cookie").orElseThrow();
        AdminClient page = browser().with("Cookie", header.replaceFirst(";.*", ""));

        assertThat(header).startsWith(COOKIE + "=").doesNotContainIgnoringCase("Domain=");
        assertThat(header.toLowerCase(Locale.ROOT).split("; ", -1))
                .contains("path=/", "secure", "httponly", "samesite=strict");
        assertThat(login.headers().firstValue("Cache-Control")).contains("no-store");
        page.with("Sec-Fetch-Site", "same-site").post("/auth/refresh", "").is(401);
        ApiResponse refreshed = page.with("Sec-Fetch-Site", "same-origin")
                .post("/auth/refresh", "")
                .is(200);
        assertThat(refreshed.body().has("refresh_token")).isFalse();

        String next = refreshed.headers().firstValue("Set-Cookie").orElseThrow().replaceFirst(";.*", "");
        assertThat(browser()
                        .with("Cookie", next)
                        .post("/auth/logout", "")
                        .is(204)
                        .headers()
                        .firstValue("Set-Cookie")
                        .orElseThrow())
                .contains("Max-Age=0");
        browser().bearing(refreshed.text("/access_token")).get("/auth/me").is(401);
        ApiResponse fromAnotherSite = browser()
                .with("Sec-Fetch-Site", "cross-site")
                .post("/auth/refresh", "{'refresh_token': '%s'}".formatted(user.refreshToken()));
        assertThat(fromAnotherSite.is(200).headers().firstValue("Set-Cookie")).isEmpty();
    }

    @Test
    void linksInMailIgnoreTheHeadersOfTheRequest() {
        String email = register(newEmail("link"));

        browser()
                .with("X-Forwarded-Host", "evil.example")
                .with("Origin", "https://evil.example")
                .post("/auth/forgot-password", "{'email': '%s'}".formatted(email))
                .is(202);

        assertThat(stack.mail().await(email, "Reset").text())
                .contains(stack.tenure().api().env().get("TENURE_SIGN_IN_URL"))
                .doesNotContain("evil");
    }

    @Test
    void anAccessTokenVerifiesWithThePublishedKeys() throws Exception {
        Person user = signUp("jwks");
        SignedJWT token = SignedJWT.parse(user.accessToken());

        JWKSet keys = JWKSet.parse(browser().get("/auth/jwks").is(200).body().toString());

        assertThat(token.verify(new ECDSAVerifier(
                        keys.getKeyByKeyId(token.getHeader().getKeyID()).toECKey())))
                .isTrue();
        assertThat(token.getJWTClaimsSet().getStringClaim("tenant_id")).isEqualTo(user.tenant());
        admin.get("/auth/tenants").is(401);
    }

    @Test
    void aRequiredSecondFactorLeavesOnlyEnrollingAndHoldsOnActAs() {
        root("strict-above", "'plan': 'pro'");
        admin.post("/tenants", "{'id': 'strict-above-child', 'parent': 'strict-above'}")
                .is(201);
        Person reseller = join(admin, "strict-above", "admin");
        Person customer = join(admin, "strict-above-child", "admin");

        customer.api()
                .patch("/tenants/strict-above-child/settings", "{'requireMfa': true}")
                .is(200);

        reseller.api().actingAs("strict-above-child").get("/tenants").is(403, "MFA_ENROLLMENT_REQUIRED");
        customer.api().get("/tenants").is(403, "MFA_ENROLLMENT_REQUIRED");
        customer.api().get("/auth/sessions").is(403, "MFA_ENROLLMENT_REQUIRED");
        assertThat(login(customer.email(), "").text("/mfa_enrollment_required")).isEqualTo("true");
        String secret = customer.api()
                .post("/auth/mfa/totp", "{'password': '%s'}".formatted(PASSWORD))
                .is(200)
                .text("/secret");
        customer.api()
                .post("/auth/mfa/totp/confirm", "{'totp': '%s'}".formatted(Totp.code(secret, Instant.now())))
                .is(200);
        customer.api().get("/tenants").is(200);
    }

    @Test
    void twoFirstLoginsMakeOneTenantUnderTheCommonBudget() {
        String email = register(newEmail("race"));

        List<ApiResponse> logins = atOnce(2, i -> login(email, "").is(200));

        String tenant = own(logins.get(0).text("/user/tenant_id"));
        assertThat(logins.get(1).text("/user/tenant_id")).isEqualTo(tenant);
        assertThat(ready(tenantResource(tenant)).getSpec().parent()).isEqualTo(SignUpTenantCreator.PARENT);
        assertThat(tenantResource(SignUpTenantCreator.PARENT)
                        .get()
                        .getSpec()
                        .limits()
                        .maxSpendPerMonth())
                .isEqualByComparingTo(stack.tenure().api().env().get("TENURE_SIGN_IN_MAX_SPEND_PER_MONTH"));
        admin.post("/tenants", "{'id': '%s'}".formatted(SignUpTenantCreator.PARENT))
                .is(409);
    }

    @Test
    void aBodyWithoutACredentialHasASmallLimit() {
        browser()
                .post("/auth/login", "{'email': '%s'}".formatted("a".repeat(17_000)))
                .is(413);
        browser().post("/auth/select-tenant", "{'tenant_id': 'acme'}").isInvalid("session_token");
    }

    private static ApiResponse switchTo(Person user, String tenant) {
        return user.api()
                .post(
                        "/auth/switch-tenant",
                        "{'tenant_id': '%s', 'refresh_token': '%s'}".formatted(tenant, user.refreshToken()));
    }
}
