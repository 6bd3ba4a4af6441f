package dev.tenure.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmailAddressTest {

    @ParameterizedTest
    @ValueSource(
            strings = {"owner@example.com", "Owner@Example.COM", "  owner@example.com\t", "\u00a0owner@example.com\n"})
    void letterCaseAndOuterSpaceDoNotMatter(String text) {
        assertThat(EmailAddress.parse(text)).contains(new EmailAddress("owner@example.com"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "owner",
                "a@b",
                "a b@example.com",
                "a@example.com,b@example.com",
                "a@example.com\r\nBcc: b@example.com",
                "A <a@example.com>",
                "a..b@example.com",
                "\u212aey@example.com"
            })
    void anythingButOnePlainAddressIsRefused(String text) {
        assertThat(EmailAddress.parse(text)).isEmpty();
    }

    @Test
    void anAddressHasAtMost254Characters() {
        assertThat(EmailAddress.parse("a".repeat(242) + "@example.com")).isPresent();
        assertThat(EmailAddress.parse("a".repeat(243) + "@example.com")).isEmpty();
    }
}
