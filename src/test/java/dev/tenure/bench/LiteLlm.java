package dev.tenure.bench;

import dev.tenure.local.process.ChildProcess;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.LogFile;
import dev.tenure.local.process.LoopbackAddresses;
import dev.tenure.local.process.Programs;
import dev.tenure.local.process.Unchecked;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** LiteLLM's proxy at its lightest: one key that it holds in memory, and no database, limits or spend records. */
final class LiteLlm {
    static final String KEY = "sk-of-the-benchmark-" + UUID.randomUUID();

    /** Without these settings it downloads the tables from GitHub. */
    private static final List<String> LOCAL_TABLES =
            List.of("MODEL_COST_MAP", "ANTHROPIC_BETA_HEADERS", "AUTOROUTER_PRESETS", "BLOG_POSTS", "POLICY_TEMPLATES");

    private LiteLlm() {}

    /** Serves the models {@code plain} and {@code streamed} from {@link Nginx#model}. */
    static LoadTarget start(Path home, int workers, LoadTarget upstream) {
        Path settings = Unchecked.write(home.resolve("config.yaml"), """
                model_list:
                  - model_name: plain
                    litellm_params: {model: openai/gpt-4o-mini, api_base: "%1$s/plain", api_key: sk-of-the-mock}
                  - model_name: streamed
                    litellm_params: {model: openai/gpt-4o-mini, api_base: "%1$s/streamed", api_key: sk-of-the-mock}
                litellm_settings: {telemetry: false}
                general_settings: {master_key: %2$s}
                """.formatted(upstream.url(), KEY));
        int port = LoopbackAddresses.freePort();
        var builder = new ProcessBuilder(
                Programs.liteLlm().toString(),
                "--config=" + settings,
                "--host=" + LoadTarget.HOST,
                "--port=" + port,
                "--num_workers=" + workers);
        Map<String, String> env = builder.directory(home.toFile()).environment();
        env.clear();
        env.put("HOME", home.toString());
        env.put("LITELLM_MODE", "PRODUCTION");
        env.put("LITELLM_LOG", "ERROR");
        LOCAL_TABLES.forEach(table -> env.put("LITELLM_LOCAL_" + table, "True"));
        ChildProcess proxy = ChildProcess.start(builder, new LogFile(home.resolve("proxy.log")));
        var target = new LoadTarget(proxy, port);
        proxy.awaitReady(() -> HttpCalls.answers(target.url() + "/health/liveliness"));
        return target;
    }
}
