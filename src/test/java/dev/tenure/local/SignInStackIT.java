package dev.tenure.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.settings.Settings;
import dev.tenure.settings.SignInSettings;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The stack's own sign-in settings, which the tests of people rely on. */
class SignInStackIT {
    @Test
    void apiKnowsItsOwnAddressAndTheMailSink() {
        LocalStack stack = TestStack.get();
        Map<String, String> env = stack.tenure().api().env();
        SignInSettings settings = Settings.read(SignInSettings.class, env);

        settings.check();
        assertThat(settings.isSignUpOpen()).isTrue();
        assertThat(settings.url()).hasToString(stack.tenure().apiUrl());
        assertThat(env).containsEntry("TENURE_SMTP_URL", stack.mail().url());
    }
}
