package dev.tenure.cli;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.registry.agent.RuntimeKeys;
import dev.tenure.registry.db.DatabaseUrl;
import dev.tenure.settings.CommandException;
import dev.tenure.settings.Settings;
import dev.tenure.settings.SigningKeys;
import dev.tenure.settings.SmtpServer;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretBuilder;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "secret",
        description = "Print the Secret that the chart needs, with new random keys.",
        footer = {
            "",
            "Examples:",
            "  tenure secret --database-url postgresql://... | kubectl -n tenure-system create -f -",
            "  tenure secret --sign-in --smtp-url smtps://... | kubectl -n tenure-system create -f -",
            "Use create rather than apply: it refuses to replace keys that are in use."
        })
final class SecretCommand implements Runnable {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "The Secret's name (default: tenure, or tenure-sign-in).")
    private @Nullable String name;

    @Option(
            names = "--sign-in",
            description = "Print the second Secret, which only sign-in needs: a signing key and a sealing key.")
    private boolean signIn;

    @Option(
            names = "--smtp-url",
            paramLabel = "URL",
            description = "With --sign-in: the mail server. Leave it out if another Secret has it.")
    private @Nullable String smtpUrl;

    @Option(
            names = "--database-url",
            paramLabel = "URL",
            description = "The registry. Leave it out if another Secret has it.")
    private @Nullable String databaseUrl;

    @Option(names = "--redis-url", paramLabel = "URL", description = "Where the gateway's replicas share their limits.")
    private @Nullable String redisUrl;

    @Override
    public void run() {
        String secretName = requireNonNullElse(name, signIn ? "tenure-sign-in" : "tenure");
        if (!secretName.matches("[a-z0-9]([-.a-z0-9]{0,251}[a-z0-9])?")) {
            throw new CommandException("--name", "write a name of lower-case letters, digits and dashes");
        }
        Secret secret = new SecretBuilder()
                .withNewMetadata()
                .withName(secretName)
                .endMetadata()
                .withStringData(signIn ? signInValues() : mainValues())
                .build();
        command.commandLine().getOut().print(new KubernetesSerialization().asYaml(secret));
        command.commandLine().getOut().flush();
    }

    private Map<String, String> mainValues() {
        if (smtpUrl != null) {
            throw new CommandException("--smtp-url", "needs --sign-in");
        }
        RuntimeKeys runtime = RuntimeKeys.generate();
        Map<String, String> values = new TreeMap<>();
        values.put("masterKey", randomKey());
        values.put("sharedRuntimeApiKey", runtime.apiKey());
        values.put("sharedRuntimePassword", runtime.superuserPassword());
        values.put("sharedRuntimeSecretKey", runtime.secretKey());
        if (databaseUrl != null) {
            Settings.parse("--database-url", databaseUrl, DatabaseUrl::parse);
            values.put("databaseUrl", databaseUrl);
        }
        if (redisUrl != null) {
            values.put("redisUrl", Settings.parse("--redis-url", redisUrl, Settings::redisUrl));
        }
        return values;
    }

    private Map<String, String> signInValues() {
        if (databaseUrl != null || redisUrl != null) {
            throw new CommandException("--sign-in", "this Secret has no --database-url or --redis-url");
        }
        Map<String, String> values = new TreeMap<>();
        values.put("signingKey", SigningKeys.generate());
        values.put("sealingKey", randomKey());
        if (smtpUrl != null) {
            Settings.parse("--smtp-url", smtpUrl, url -> SmtpServer.parse(url, false));
            values.put("smtpUrl", smtpUrl);
        }
        return values;
    }

    private static String randomKey() {
        byte[] key = new byte[32];
        new SecureRandom().nextBytes(key);
        return Base64.getEncoder().encodeToString(key);
    }
}
