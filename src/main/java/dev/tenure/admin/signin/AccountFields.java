package dev.tenure.admin.signin;

import dev.tenure.http.ApiException;
import dev.tenure.identity.password.PasswordHasher;
import dev.tenure.input.EmailAddress;

/** The fields that several requests about accounts have. */
final class AccountFields {
    /** Leaves room for spaces around the address. */
    static final int EMAIL = 320;

    static final int PASSWORD = PasswordHasher.MAX_FIELD_LENGTH;
    static final int CODE = 64;
    static final int NAME = 100;

    private AccountFields() {}

    static EmailAddress email(String text) {
        return EmailAddress.parse(text)
                .orElseThrow(() -> ApiException.invalid("email", "write one address, such as owner@example.com"));
    }
}
