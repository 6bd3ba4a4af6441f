package dev.tenure.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConsoleOriginTest extends ProtocolScenario {
    private static final String CONSOLE = "https://console.example";
    private static TestGateway withConsole;

    @BeforeAll
    static void startGatewayWithConsole() throws IOException {
        withConsole =
                new TestGateway(Map.of("TENURE_SIGN_IN", "true", "TENURE_GATEWAY_CONSOLE_ORIGIN", CONSOLE + ":443"));
    }

    @AfterAll
    static void stopGatewayWithConsole() {
        withConsole.close();
    }

    @Test
    void preflightAllowsTheHeadersThatTheConsoleSends() {
        String headers = "authorization,content-type,x-act-as-tenant";
        Reply reply = send(
                        withConsole
                                .request("/agents/help/run")
                                .header("Origin", CONSOLE)
                                .header("Access-Control-Request-Method", "POST")
                                .header("Access-Control-Request-Headers", headers)
                                .method("OPTIONS", BodyPublishers.noBody()),
                        "")
                .join();

        assertThat(outcome(reply)).isEqualTo("204 " + CONSOLE);
        assertThat(reply.headers().firstValue("Access-Control-Allow-Headers")).contains(headers);
    }

    @ParameterizedTest
    @EnumSource(Protocol.class)
    void consoleCallsWithATokenButNotWithAKey(Protocol protocol) {
        assertThat(call(protocol, CONSOLE, members.add(tenant, "member").token()))
                .isEqualTo("200 " + CONSOLE);
        assertThat(call(protocol, CONSOLE, key)).isEqualTo("403 unreadable");
        assertThat(call(protocol, CONSOLE, "not.a.token")).isEqualTo("401 " + CONSOLE);
    }

    @Test
    void consoleStreamsAsADescendantWhateverOriginsThatLists() {
        String child = tenant("{origins: ['https://%s.example']}".formatted(tenant), UNLIMITED, tenant);
        agent(child, "help", "");

        Reply reply = send(
                        withConsole
                                .request("/agents/help/run")
                                .header("Origin", CONSOLE)
                                .header("X-Act-As-Tenant", child)
                                .POST(BodyPublishers.ofString("{\"input\":\"Hello\",\"stream\":true}")),
                        members.add(tenant, "member").token())
                .join();

        assertThat(outcome(reply)).isEqualTo("200 " + CONSOLE);
        assertThat(reply.text()).contains("event: token", "event: end");
    }

    @Test
    void otherOriginsAreTreatedAsWithoutAConsole() {
        for (String secret : List.of(key, members.add(tenant, "member").token())) {
            assertThat(Stream.of(Protocol.values()).map(protocol -> call(protocol, "https://unlisted.example", secret)))
                    .containsExactly("200 unreadable", "200 unreadable", "403 unreadable");
        }
    }

    private String call(Protocol protocol, String origin, String secret) {
        return outcome(send(protocol.request(withConsole, "help").header("Origin", origin), secret)
                .join());
    }

    /** The status, and the origin whose pages may read the answer. */
    private static String outcome(Reply reply) {
        return reply.status() + " "
                + reply.headers().firstValue("Access-Control-Allow-Origin").orElse("unreadable");
    }
}
