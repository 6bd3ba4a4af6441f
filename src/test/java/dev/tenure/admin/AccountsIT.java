package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.identity.account.Totp;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class AccountsIT extends PeopleScenario {
    private static final String NEW_PASSWORD = "seven quiet lanterns drift north";
    private static final String WITH_PASSWORD = "{'password': '%s'}".formatted(PASSWORD);

    @Test
    void aUserEditsTheAccountMovesItAndResetsThePassword() {
        Person user = signUp("edits");
        AdminClient api = user.api();
        login(" " + user.email().toUpperCase(Locale.ROOT) + " ", "").is(200);
        api.patch("/auth/me", "{'avatar_url': 'http://example.com/a.png'}").isInvalid("avatar_url");
        api.patch("/auth/me", "{'avatar_url': 'https://example.com/a.png', 'phone': '+1 555 0100'}")
                .is(200);
        ApiResponse me =
                api.patch("/auth/me", "{'first_name': 'Other', 'phone': null}").is(200);
        assertThat(List.of(me.text("/first_name"), me.text("/avatar_url"), me.text("/phone")))
                .containsExactly("Other", "https://example.com/a.png", "");

        String moved = newEmail("moved");
        api.post("/auth/change-email", "{'email': '%s', 'password': '%s'}".formatted(moved, PASSWORD))
                .is(202);
        browser()
                .post(
                        "/auth/confirm-email",
                        "{'token': '%s'}"
                                .formatted(stack.mail()
                                        .await(moved, "Confirm your new")
                                        .token()))
                .is(204);
        assertThat(api.get("/auth/me").text("/email")).isEqualTo(moved);

        api.post("/auth/change-password", "{'current_password': '%s', 'new_password': 'short'}".formatted(PASSWORD))
                .isInvalid("new_password");
        api.post(
                        "/auth/change-password",
                        "{'current_password': '%s', 'new_password': '%s'}".formatted(PASSWORD, NEW_PASSWORD))
                .is(204);
        login(moved, "").is(401, "UNAUTHORIZED");

        browser()
                .post("/auth/forgot-password", "{'email': '%s'}".formatted(moved))
                .is(202);
        String token = stack.mail().await(moved, "Reset your password").token();
        browser()
                .post("/auth/reset-password", "{'token': '%s', 'password': '%s'}".formatted(token, PASSWORD))
                .is(204);
        api.get("/auth/me").is(401);
        login(moved, "").is(200);
    }

    @Test
    void aUserEnrollsAnAuthenticatorAndTurnsItOff() {
        Person user = signUp("enrolls");
        AdminClient api = user.api();
        ApiResponse enrollment = api.post("/auth/mfa/totp", WITH_PASSWORD).is(200);
        assertThat(enrollment.text("/otpauth_url"))
                .startsWith("otpauth://totp/")
                .contains(enrollment.text("/secret"));
        String code = Totp.code(enrollment.text("/secret"), Instant.now());
        ApiResponse codes = api.post("/auth/mfa/totp/confirm", "{'totp': '%s'}".formatted(code))
                .is(200);

        login(user.email(), "").is(401, "MFA_REQUIRED");
        login(user.email(), "'totp': '%s'".formatted(code)).is(401, "UNAUTHORIZED");
        login(user.email(), "'recovery_code': '%s'".formatted(codes.text("/recovery_codes/0")))
                .is(200);
        assertThat(api.get("/auth/me").text("/recovery_codes_left")).isEqualTo("9");

        String proof = "{'password': '" + PASSWORD + "', 'recovery_code': '%s'}";
        ApiResponse renewed = api.post("/auth/mfa/recovery-codes", proof.formatted(codes.text("/recovery_codes/1")))
                .is(200);
        api.post("/auth/mfa/totp/disable", proof.formatted(renewed.text("/recovery_codes/0")))
                .is(204);
        login(user.email(), "").is(200);
    }

    @Test
    void theAdministratorDisablesAnAccountAndItsUserErasesIt() {
        Person owner = signUp("owner");
        Person member = join(owner.api(), owner.tenant(), "member");
        owner.api().get("/users").isForbidden();
        assertThat(admin.get("/users?search=" + member.email()).each("id")).containsExactly(member.id());

        assertThat(admin.post("/users/" + member.id() + "/disable", "").is(200).text("/status"))
                .isEqualTo("disabled");
        member.api().get("/auth/me").is(401);
        login(member.email(), "").isForbidden();
        admin.post("/users/" + member.id() + "/enable", "").is(200);

        owner.api().send("DELETE", "/auth/me", WITH_PASSWORD).is(409, "CONFLICT");
        signedIn(member.email(), login(member.email(), ""))
                .api()
                .send("DELETE", "/auth/me", WITH_PASSWORD)
                .is(204);
        assertThat(admin.get("/users?search=" + member.email()).each("id")).isEmpty();
    }
}
