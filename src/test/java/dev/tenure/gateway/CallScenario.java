package dev.tenure.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.gateway.GatewayClient.Answer;
import dev.tenure.gateway.GatewayClient.Event;
import dev.tenure.local.Scenario;
import dev.tenure.registry.Actor;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.db.ConnectionPool;
import dev.tenure.registry.db.DatabaseUrl;
import dev.tenure.registry.key.ApiKeyRepository;
import dev.tenure.registry.key.ApiKeyRepository.Creation.Created;
import dev.tenure.registry.key.ApiKeySecret;
import dev.tenure.registry.key.KeyRequest;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;

/** A test that sets agents up as a platform operator would, and then calls them as their customers. */
abstract class CallScenario extends Scenario {
    static final String MODEL_KEY = "sk-of-the-scripted-model";

    private static final Actor TESTER = new Actor("test", null, null, null);
    private static final Executor OWN_THREAD = work -> new Thread(work).start();

    /** Makes a tenant and its agent {@code <tenant>-a}, and returns someone who holds a key to it. */
    GatewayClient customer(String tenant, String tenantSpec, String flow, String agentSpec) {
        tenant(tenant, tenantSpec);
        ready(agent(tenant + "-a", tenant, flow, agentSpec));
        return keyHolder(tenant, tenant + "-a", KeyRequest.INVOKE);
    }

    GatewayClient customer(String tenant, String flow, String agentSpec) {
        return customer(tenant, "", flow, agentSpec);
    }

    GatewayClient customer(String tenant, ScriptedModel model, String agentSpec) {
        return customer(tenant, openAi(), using(model) + ", " + agentSpec);
    }

    String openAi() {
        return flow("test-openai", sample("openai"));
    }

    String memory() {
        return flow("test-memory", sample("memory"));
    }

    static String using(ScriptedModel model) {
        return "%s, variables: [{name: OPENAI_API_KEY, value: %s}]".formatted(model.tweak(), MODEL_KEY);
    }

    GatewayClient keyHolder(String tenant, String agent, KeyRequest terms) {
        var created = (Created) withKeys(keys -> keys.create(new AgentId(tenant, agent), terms, TESTER));
        return new GatewayClient(stack.tenure().url(), agent, created.key().text());
    }

    void revoke(String tenant, GatewayClient holder) {
        String id = ApiKeySecret.parse(holder.key()).orElseThrow().id();
        boolean revoked = withKeys(keys -> keys.revoke(new AgentId(tenant, holder.agent()), id, TESTER));
        assertThat(revoked).isTrue();
    }

    /** These columns of each of the agent's usage records, with spaces between them. */
    List<String> usage(GatewayClient customer, String columns) {
        return query(
                "SELECT concat_ws(' ', " + columns + ") FROM usage_record WHERE agent_instance_id = ?",
                customer.agent());
    }

    static CompletableFuture<Answer> inBackground(Supplier<Answer> call) {
        return CompletableFuture.supplyAsync(call, OWN_THREAD);
    }

    static List<Answer> atOnce(Supplier<Answer> first, Supplier<Answer> second) {
        CompletableFuture<Answer> other = inBackground(second);
        return List.of(first.get(), other.join());
    }

    static void assertToken(Event event, String text) {
        assertThat(event.name()).as("the event %s", event).isEqualTo("token");
        assertThat(event.data().required("text").asText()).isEqualTo(text);
    }

    static void assertRefused(Answer answer, int status, String code) {
        assertThat(answer.status()).as("the status of %s", answer.body()).isEqualTo(status);
        assertError(answer.body(), code);
        assertSecurityHeaders(answer);
    }

    /** An error has its documented shape, and no traceback, address or variable name. */
    static void assertError(JsonNode error, String code) {
        assertThat(error.required("code").asText()).isEqualTo(code);
        assertThat(error.required("message").asText()).isNotBlank();
        assertThat(error.fieldNames()).toIterable().isSubsetOf("code", "message", "type", "details");
        assertThat(error.required("type").asText()).matches("https://tenure.dev/errors/[a-z-]+");
        assertThat(error.<ObjectNode>deepCopy().without("type").toString())
                .doesNotContain("Traceback", "Exception", ".py", "://", "localhost", "OPENAI_", "TENURE_", MODEL_KEY)
                .doesNotContainPattern("\\d+\\.\\d+\\.\\d+\\.\\d+");
    }

    static void assertSecurityHeaders(Answer answer) {
        assertThat(answer.header("X-Request-Id")).isNotBlank();
        assertThat(answer.header("X-Content-Type-Options")).isEqualTo("nosniff");
        assertThat(answer.header("X-Frame-Options")).isEqualTo("DENY");
        assertThat(answer.header("Content-Security-Policy")).contains("default-src 'none'");
        assertThat(answer.header("Strict-Transport-Security")).contains("max-age=");
    }

    private <T> T withKeys(Function<ApiKeyRepository, T> work) {
        try (var pool = new ConnectionPool(DatabaseUrl.parse(stack.postgres().url()), 2)) {
            return work.apply(new ApiKeyRepository(pool.database()));
        }
    }
}
