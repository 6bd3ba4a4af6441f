package dev.tenure.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenure.flow.RoutedModels;
import dev.tenure.flow.RunPlan;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.key.KeyScope;
import io.vertx.core.http.HttpServerResponse;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Plays a runtime that calls models with its run's token, through the replica that holds the run and the other one. */
class RunTokensTest extends RouterScenario {
    private static final String CALL = "{" + STREAM.replace("\"m\"", "\"model-1\"") + "}";

    private record OpenRun(JsonNode request, HttpServerResponse runtime) {
        String token() {
            return request.at("/context/request_variables/TENURE_MODEL_TOKEN").asText();
        }
    }

    private final BlockingQueue<OpenRun> runs = new LinkedBlockingQueue<>();
    private TestGateway.Caller agent;

    @BeforeEach
    void createAgent() {
        var plan = new RunPlan(
                RunPlan.Input.CHAT,
                List.of(),
                RunPlan.UNKNOWN.usage(),
                new RoutedModels(Map.of("model-1", "m"), Map.of()));
        agent = gateway.agent(plan, (request, response) -> runs.add(new OpenRun(request, response)));
        use(agent.agent());
    }

    @Test
    void runsUsageIsTheSumOfItsCallsThroughAnyReplicaAndCountsOnce() throws InterruptedException {
        provider("only");
        agent = gateway.newKey(agent.agent(), new KeyRequest(Set.of(KeyScope.INVOKE), null, null, 1L, null), null);
        CompletableFuture<HttpResponse<String>> answer = startRun();
        OpenRun run = runs.take();

        assertThat(List.of(gateway, replica, replica))
                .allMatch(via ->
                        callModel(via, run.token(), CALL).join().content().equals("only"));
        run.runtime().end(TestGateway.end("done"));

        assertThat(run.request().toString()).doesNotContain(PROVIDER_KEY);
        assertThat(answer.join().body()).contains("\"totalTokens\":330,\"estimated\":false");
        assertThat(rows(3, "model, run_id"))
                .containsOnly("m " + parse(answer.join().body()).get("runId").asText());
        await().untilAsserted(() -> assertThat(gateway.usage(agent)).containsExactly("succeeded 300 30 f"));
        assertThat(query("SELECT tokens FROM usage_by_tenant WHERE tenant_id = ?", tenant))
                .containsExactly("330");
    }

    @Test
    void tokenReachesItsAgentsModelsAloneAndOnlyWhileItsRunLasts() throws InterruptedException {
        ScriptedProvider provider = provider("only");
        CompletableFuture<HttpResponse<String>> answer = startRun();
        OpenRun run = runs.take();
        String token = run.token();

        assertThat(callModel(gateway, token, "{" + HELLO + "}").join().error()).isEqualTo("404 model_not_found");
        assertThat(callModel(gateway, key, CALL).join().status()).isEqualTo(401);
        assertThat(callModel(replica, token.replaceFirst("run\\..", "run.A"), CALL)
                        .join()
                        .status())
                .isEqualTo(401);
        assertThat(send(gateway.request("/v1/models"), token).join().status()).isEqualTo(401);
        assertThat(Stream.of("/v1/models", "/q/openapi", "/agents/a/run"))
                .allMatch(path -> send(modelPort(gateway, path), token).join().status() == 404);
        run.runtime().end(TestGateway.end("done"));
        answer.join();

        assertThat(List.of(gateway, replica))
                .allMatch(via -> callModel(via, token, CALL).join().error().equals("401 invalid_api_key"));
        assertThat(provider.calls).isEmpty();
    }

    @Test
    void failedRunEndsItsOpenCallWhichIsAnEstimateBesideTheExactOne() throws InterruptedException {
        ScriptedProvider provider = provider("only");
        CompletableFuture<HttpResponse<String>> answer = startRun();
        OpenRun run = runs.take();
        callModel(replica, run.token(), CALL).join();
        provider.answers(response -> response.write(ScriptedProvider.delta("half")));
        CompletableFuture<Reply> open = callModel(replica, run.token(), CALL);
        await().until(() -> provider.calls.size() == 2);

        run.runtime().end();

        assertThat(answer.join().statusCode()).isEqualTo(502);
        assertThat(open.join().text()).contains("its run has ended");
        assertThat(rows(2, "outcome, estimated")).containsExactly("succeeded f", "cancelled t");
        String sum = query(
                        "SELECT concat_ws(' ', 'failed', sum(input_tokens), sum(output_tokens), 't') FROM model_call WHERE tenant_id = ?",
                        tenant)
                .get(0);
        await().untilAsserted(() -> assertThat(gateway.usage(agent)).containsExactly(sum));
        await().until(() -> provider.hangUps.get() == 1);
    }

    @Test
    void runThatASpendLimitStopsSaysSo() throws InterruptedException {
        query("UPDATE agent_tenant SET max_spend_per_month = 0 WHERE tenant_id = ? RETURNING 1", tenant);
        provider("only");
        CompletableFuture<HttpResponse<String>> answer = startRun();
        OpenRun run = runs.take();

        Reply refused = callModel(replica, run.token(), CALL).join();
        run.runtime().end("{\"event\": \"error\", \"data\": {\"error\": \"429\"}}\n\n");

        assertThat(refused.headers().firstValue("x-should-retry")).contains("false");
        assertThat(answer.join().statusCode()).isEqualTo(429);
        assertThat(answer.join().body()).contains("QUOTA_EXCEEDED", "spend limit");
    }

    @Test
    void usersRunTakesTheirAutoOptimizeAndCountsOnceAgainstTheirLimitsThroughAnyReplica() throws InterruptedException {
        provider("default", "price: {input: 10, output: 20}", "");
        provider("cheap");
        TestMembers.Member member = members.set(members.add(tenant, "member"), "auto_optimize = false");
        members.setGroup(members.group(tenant, null, member), "max_spend_per_month = 0.002");
        agent = new TestGateway.Caller(tenant, member.token());
        CompletableFuture<HttpResponse<String>> answer = startRun();
        OpenRun run = runs.take();

        assertThat(Stream.of(gateway, replica)
                        .map(via -> callModel(via, run.token(), CALL).join().content()))
                .containsExactly("default", "default");
        assertThat(callModel(replica, run.token(), CALL).join().error()).isEqualTo("429 insufficient_quota");
        run.runtime().end("{\"event\": \"error\", \"data\": {\"error\": \"429\"}}\n\n");

        assertThat(parse(answer.join().body()).at("/details/level").asText()).isEqualTo("group");
        assertThat(spend(tenant)).isEqualByComparingTo("0.0024");
        assertThat(query("SELECT tokens FROM usage_by_member WHERE tenant_id = ?", tenant))
                .containsExactly("220", "220", "220");
    }

    @Test
    void openRunGetsNoMoreModelCallsOnceItsUserIsRemoved() throws InterruptedException {
        provider("only");
        TestMembers.Member member = members.add(tenant, "member");
        agent = new TestGateway.Caller(tenant, member.token());
        CompletableFuture<HttpResponse<String>> answer = startRun();
        OpenRun run = runs.take();
        assertThat(callModel(replica, run.token(), CALL).join().content()).isEqualTo("only");

        members.execute("DELETE FROM membership WHERE user_id = ?", member.id());
        awaitNotifications();

        assertThat(callModel(replica, run.token(), CALL).join().error()).isEqualTo("403 forbidden");
        run.runtime().end(TestGateway.end("done"));
        answer.join();
    }

    private CompletableFuture<HttpResponse<String>> startRun() {
        return gateway.call(agent, "{\"input\":\"Hello\"}".getBytes(UTF_8));
    }

    private static CompletableFuture<Reply> callModel(TestGateway via, String token, String body) {
        return send(modelPort(via, "/v1/chat/completions").POST(BodyPublishers.ofString(body)), token);
    }

    private static HttpRequest.Builder modelPort(TestGateway via, String path) {
        return HttpRequest.newBuilder(URI.create("http://" + TestGateway.LOOPBACK + ":" + via.modelPort + path))
                .timeout(Duration.ofSeconds(30));
    }
}
