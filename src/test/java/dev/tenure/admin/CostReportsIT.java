package dev.tenure.admin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.local.process.HttpCalls;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;

class CostReportsIT extends AdminScenario {
    private static final String MARCH = "/tenants/costed/usage?month=2020-03";

    @Test
    void monthHasExactCostsByAgentModelAndDayAsJsonAndCsv() {
        AdminClient caller = root("costed", "");
        execute("INSERT INTO usage_by_agent VALUES ('costed', '2020-03-01', 'support', '', 1, 2, 3)");
        execute("INSERT INTO usage_by_day VALUES ('costed', '2020-03-05', 'support', 1, 2, 3)");
        execute("INSERT INTO spend_by_month VALUES ('costed', '2020-03-01', 'tenant', 4.50)");
        execute("""
                INSERT INTO model_usage_by_day VALUES
                    ('costed', '2020-03-05', 'support', true, 'groq', 'llama', 1, 0, 2, 0, 3, 1e-18, -1e-9),
                    ('costed', '2020-03-06', '', false, 'edge', '@cf/llama', 2, 1, 10, 4, 20, 100, 0)""");

        ApiResponse march = caller.get(MARCH + "&by=day");

        assertThat(List.of(
                        "/totalTokens",
                        "/spend",
                        "/maxSpendPerMonth",
                        "/models/0/modelProvider",
                        "/models/0/cost",
                        "/days/0/day",
                        "/days/1/totalTokens"))
                .map(march::text)
                .containsExactly("35", "4.5", "5", "edge", "100", "2020-03-05", "30");
        assertThat(march.each("agentId")).containsExactly("support");
        assertThat(caller.get(MARCH).body().has("days")).isFalse();
        assertThat(raw(caller, "").body())
                .contains(
                        "\"cost\":100.000000000000000001,",
                        "\"cost\":0.000000000000000001,",
                        "\"saved\":-0.000000001,");

        HttpResponse<String> agents = raw(caller, "&format=csv");
        assertThat(agents.headers().firstValue("Content-Type").orElseThrow()).startsWith("text/csv");
        assertThat(agents.body().lines())
                .containsExactly(
                        "agentId,runs,inputTokens,outputTokens,totalTokens,calls,estimatedCalls,cost,saved",
                        ",0,10,20,30,2,1,100,0",
                        "support,1,2,3,5,1,0,0.000000000000000001,-0.000000001");
        assertThat(raw(caller, "&format=csv&by=day").body().lines())
                .hasSize(3)
                .endsWith("2020-03-06,0,10,20,30,2,1,100,0");
        assertThat(raw(caller, "&format=csv&by=model").body().lines())
                .hasSize(3)
                .contains("'@cf/llama,edge,10,4,20,30,2,1,100,0");

        caller.get(MARCH + "&by=hour").isInvalid("by");
        caller.get(MARCH + "&format=xml").isInvalid("format");
        root("costed-stranger", "").get(MARCH + "&format=csv").is(404);
    }

    /** The answer as it was sent, since a JSON parser would round its numbers. */
    private static HttpResponse<String> raw(AdminClient caller, String query) {
        HttpRequest.Builder request = HttpCalls.request(caller.url() + AdminApi.BASE + MARCH + query);
        caller.headers().forEach(request::header);
        return HttpCalls.send(request);
    }
}
