package dev.tenure.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.local.TestStack;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RefusalCountsTest {
    @Test
    void refusalsOfAKnownKeyReachTheRegistryUnderItsTenant() throws IOException {
        TestGateway.Caller caller;
        try (var gateway = new TestGateway(Map.of())) {
            caller = gateway.agentThatSays("Hello");
            assertThat(gateway.call(caller, "not JSON").statusCode()).isEqualTo(400);
            assertThat(gateway.call(new TestGateway.Caller(caller.agent(), "unknown"), "{}")
                            .statusCode())
                    .isEqualTo(401);
            assertThat(gateway.call(caller, "{\"input\": \"Hi\"}").statusCode()).isEqualTo(200);
        }

        await().untilAsserted(() -> assertThat(storedRefusals(caller.agent())).isEqualTo(1));
    }

    private static long storedRefusals(String tenant) {
        return TestStack.postgres()
                .asSuperuser()
                .withHandle(sql -> sql.select(
                                "SELECT coalesce(sum(refusals), 0) FROM refusals_by_hour WHERE tenant_id = ?", tenant)
                        .mapTo(long.class)
                        .one());
    }
}
