package dev.tenure.operator.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.local.Scenario;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
@Tag("e2e")
class MissingCrdIT extends Scenario {
    @Test
    void theOperatorWorksWithoutTheCrdOfModelProviderAndSaysSoOnce() {
        try {
            cluster.kubectl("delete", "crd", "modelproviders.tenure.dev", "--timeout=90s")
                    .orThrow();
            stack.tenure().restart();

            ready(tenant("no-providers", ""));
            ready(agent("no-providers-a", "no-providers", echo(), ""));
            assertThat(stack.tenure().log().since(0).stream().filter(line -> line.contains("modelproviders")))
                    .singleElement()
                    .asString()
                    .contains("ModelProviders are off");
        } finally {
            cluster.applyCrds();
            stack.tenure().restart();
        }
    }
}
