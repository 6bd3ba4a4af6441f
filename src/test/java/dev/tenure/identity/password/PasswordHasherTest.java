package dev.tenure.identity.password;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.http.ApiException;
import dev.tenure.input.EmailAddress;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import org.junit.jupiter.api.Test;

class PasswordHasherTest {
    private static final String PASSWORD = "correct horse battery staple";

    private final PasswordHasher hasher = new PasswordHasher(Runnable::run);

    @Test
    void aHashIsSaltedArgon2idAt19MibAndTwoPasses() {
        String hash = hasher.hashNew("password", PASSWORD, null);
        assertThat(List.of(hash, Argon2Hash.DECOY))
                .allMatch(text -> text.startsWith("$argon2id$v=19$m=19456,t=2,p=1$"));
        assertThat(hash).isNotEqualTo(hasher.hashNew("password", PASSWORD, null));
        assertThat(hasher.matches(PASSWORD, hash)).isTrue();
        assertThat(hasher.matches(PASSWORD + " ", hash)).isFalse();
        assertThat(hasher.matches(PASSWORD, null)).isFalse();
    }

    @Test
    void readsAHashOfTheReferenceImplementation() {
        assertThat(hasher.matches(
                        "password",
                        "$argon2id$v=19$m=65536,t=2,p=1$c29tZXNhbHQ$CTFhFdXPJO1aFaMaO6Mm5c8y7cJHAph8ArZWb2GRPPc"))
                .isTrue();
    }

    @Test
    void aPasswordIsTheSameInEveryUnicodeForm() {
        assertThat(hasher.matches(
                        "cafe\u0301 on the \uFB01fth harbour",
                        hasher.hashNew("password", "caf\u00E9 on the fifth harbour", null)))
                .isTrue();
    }

    @Test
    void acceptsPassphrasesOf15To256Characters() {
        for (String password : List.of(
                "plum vex harbor",
                "a long enough password",
                "this is my new password",
                "мой длинный пароль для входа",
                PASSWORD.repeat(10).substring(0, 256),
                "a".repeat(200) + PASSWORD)) {
            assertThat(hasher.hashNew("password", password, null)).as(password).startsWith("$argon2id$");
        }
    }

    @Test
    void refusesOtherLengths() {
        for (String password :
                List.of("plum vex harbo", PASSWORD.repeat(10).substring(0, 257), "\uFDFA", "\uD83D\uDE00".repeat(8))) {
            assertThatThrownBy(() -> hasher.hashNew("password", password, null))
                    .hasMessage("password: it must have 15 to 256 characters");
        }
    }

    @Test
    void refusesWhatIsEasyToGuess() {
        for (String password : List.of(
                "passwordpassword",
                "123456789012345",
                "1234567890123456",
                "qwertyuiopasdfgh",
                "qwertyuiop123456",
                "password12345678",
                "password1234567",
                "1qaz2wsx3edc4rfv",
                "iloveyouiloveyou",
                "a".repeat(256),
                "abc".repeat(85),
                "someone@example.com")) {
            assertThatThrownBy(
                            () -> hasher.hashNew("password", password, new EmailAddress("someone@example.com")),
                            "%s",
                            password)
                    .hasMessageContaining("easy to guess");
        }
    }

    @Test
    void thePoolTakesHalfOfTheCoresAndRefusesAtOnceWhenFull() {
        assertThat(List.of(1, 2, 8))
                .map(cores -> PasswordHasher.pool(cores).getMaximumPoolSize())
                .containsExactly(1, 1, 4);
        ThreadPoolExecutor pool = PasswordHasher.pool(2);
        var gate = new Semaphore(0);
        try {
            for (int i = 0; i <= PasswordHasher.MAX_WAITING; i++) {
                pool.execute(gate::acquireUninterruptibly);
            }
            assertThatThrownBy(() -> new PasswordHasher(pool).matches(PASSWORD, null))
                    .isInstanceOfSatisfying(
                            ApiException.class,
                            refused -> assertThat(refused.status()).isEqualTo(429));
        } finally {
            gate.release(PasswordHasher.MAX_WAITING + 1);
            pool.shutdown();
        }
    }
}
