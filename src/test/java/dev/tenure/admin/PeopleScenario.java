package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;

/** A test with people, who register and sign in as browsers do. Each comes from an address of their own. */
abstract class PeopleScenario extends AdminScenario {
    static final String PASSWORD = "plum kettle orbit saddle 47";

    private static final AtomicInteger ADDRESSES = new AtomicInteger();

    /** A signed-in user. {@code api} bears the access token. */
    record Person(String email, String id, String tenant, String accessToken, String refreshToken, AdminClient api) {}

    /** A client without a token, with an address for documentation that no other test uses. */
    AdminClient browser() {
        return noOne.with("X-Forwarded-For", "2001:db8:%x::1".formatted(ADDRESSES.incrementAndGet()));
    }

    static String newEmail(String name) {
        return name + "-" + UUID.randomUUID().toString().substring(0, 8) + "@example.com";
    }

    /** Makes a verified account, which has no tenant until its first login. */
    String register(String email) {
        AdminClient browser = browser();
        browser.post(
                        "/auth/register",
                        "{'email': '%s', 'password': '%s', 'first_name': 'Test', 'last_name': 'User'}"
                                .formatted(email, PASSWORD))
                .is(202);
        browser.post(
                        "/auth/verify-email",
                        "{'token': '%s'}"
                                .formatted(stack.mail()
                                        .await(email, "Confirm your email")
                                        .token()))
                .is(204);
        return email;
    }

    ApiResponse login(String email, String moreFields) {
        return browser()
                .post(
                        "/auth/login",
                        "{'email': '%s', 'password': '%s'%s}"
                                .formatted(email, PASSWORD, moreFields.isEmpty() ? "" : ", " + moreFields));
    }

    Person signedIn(String email, ApiResponse pair) {
        String token = pair.is(200).text("/access_token");
        return new Person(
                email,
                pair.text("/user/id"),
                pair.text("/user/tenant_id"),
                token,
                pair.text("/refresh_token"),
                browser().bearing(token));
    }

    /** The owner of a new tenant on the plan free. */
    Person signUp(String name) {
        String email = register(newEmail(name));
        Person owner = signedIn(email, login(email, ""));
        own(owner.tenant());
        return owner;
    }

    /** Returns the token of the invitation's mail. */
    String invite(AdminClient inviter, String tenant, String email, String role) {
        int earlier = invitations(email).size();
        inviter.post("/tenants/" + tenant + "/invitations", "{'email': '%s', 'role': '%s'}".formatted(email, role))
                .is(201);
        eventually(() -> assertThat(invitations(email)).hasSizeGreaterThan(earlier));
        return stack.mail().await(email, "invited").token();
    }

    /** A new user whose only tenant is this one. */
    Person join(AdminClient inviter, String tenant, String role) {
        String email = register(newEmail(role));
        return signedIn(email, login(email, "'invitation': '%s'".formatted(invite(inviter, tenant, email, role))));
    }

    private List<String> invitations(String email) {
        return stack.mail().to(email).stream()
                .map(mail -> mail.subject())
                .filter(subject -> subject.contains("invited"))
                .toList();
    }
}
