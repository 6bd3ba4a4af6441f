package dev.tenure.operator.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.operator.ReconcilerFixture;
import org.junit.jupiter.api.Test;

class ProviderSweepTest extends ReconcilerFixture {
    @Test
    void theSweepErasesTheKeyOfAProviderThatWasDeletedUnseen() {
        String rows = "SELECT status || ' ' || (sealed_key IS NOT NULL) FROM model_provider";
        putSecret("tenure-flows", "key", "sk-first", "");
        applyProvider("baseUrl: 'http://127.0.0.1:1', apiKeySecretRef: {name: key, key: apiKey}");
        reconcileProvider();
        bean(RegistrySweep.class).run();
        assertThat(registry.query(rows)).containsExactly("active true");

        loseProvider();
        bean(RegistrySweep.class).run();

        assertThat(registry.query(rows)).containsExactly("deleted false");
    }
}
