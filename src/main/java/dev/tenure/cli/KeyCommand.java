package dev.tenure.cli;

import static java.util.Objects.requireNonNull;

import dev.tenure.input.MessageText;
import dev.tenure.registry.AgentId;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.ApiKeyRepository;
import dev.tenure.registry.key.ApiKeyRepository.Creation;
import dev.tenure.registry.key.ApiKeySecret;
import dev.tenure.registry.key.KeyOwner;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.key.Revocation;
import dev.tenure.settings.CommandException;
import dev.tenure.settings.Settings;
import java.io.PrintWriter;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tenure key}. It connects only to the registry, and does not start Quarkus. */
@Command(
        name = "key",
        description = "Create, list and revoke the API keys of agents and tenants. Needs only TENURE_DATABASE_URL.",
        footer = {
            "",
            "Examples:",
            "  KEY=$(tenure key create support --expires 30d)",
            "  KEY=$(tenure key create --tenant acme --scope inference)"
        })
final class KeyCommand {
    private final Map<String, String> environment;
    private final Clock clock;

    @Spec
    private CommandSpec command = CommandSpec.create();

    KeyCommand() {
        this(System.getenv(), Clock.systemUTC());
    }

    KeyCommand(Map<String, String> environment, Clock clock) {
        this.environment = environment;
        this.clock = clock;
    }

    @Command(name = "create", description = "Make a key for an agent or a tenant, and print it. It is shown only once.")
    void create(
            @Parameters(paramLabel = "AGENT", arity = "0..1", description = "The name of the AgentInstance.") @Nullable
                    String name,
            @Option(
                            names = "--tenant",
                            paramLabel = "TENANT",
                            description = "In place of AGENT: make a key of this tenant.")
                    @Nullable
                    String tenant,
            @Mixin KeyOptions options) {
        if (name == null && tenant == null) {
            throw new ParameterException(
                    requireNonNull(command.subcommands().get("create")),
                    "Missing required parameter: 'AGENT', or the option '--tenant'");
        }
        KeyRequest request = options.toRequest(clock.instant());
        withApiKeys(apiKeys -> {
            KeyOwner owner = resolve(apiKeys, name, tenant);
            Creation creation = apiKeys.create(owner, request, RegistryAccess.ACTOR);
            if (creation instanceof Creation.TooManyKeys) {
                throw new CommandException(describe(owner) + " has " + ApiKeyRepository.MAX_LIVE_KEYS
                        + " live keys, which is the maximum; revoke one first");
            }
            if (creation instanceof Creation.Invalid invalid) {
                throw new CommandException(invalid.reason());
            }
            if (!(creation instanceof Creation.Created created)) {
                throw notInRegistry(describe(owner));
            }
            out().println(created.key().text());
            note("Created key " + created.key().id() + " for " + describe(owner) + ". It will not be shown again.");
        });
    }

    @Command(name = "list", description = "List the keys of one agent, of one tenant or of all, newest first.")
    void list(
            @Parameters(paramLabel = "AGENT", arity = "0..1", description = "The name of the AgentInstance.") @Nullable
                    String name,
            @Option(
                            names = "--tenant",
                            paramLabel = "TENANT",
                            description = "In place of AGENT: list this tenant's own keys.")
                    @Nullable
                    String tenant) {
        withApiKeys(apiKeys -> {
            List<ApiKey> keys = name == null && tenant == null
                    ? apiKeys.listAcrossTenants()
                    : apiKeys.list(resolve(apiKeys, name, tenant));
            if (keys.isEmpty()) {
                note("No keys.");
            } else {
                KeyTable.lines(keys, clock.instant()).forEach(out()::println);
            }
        });
    }

    @Command(name = "revoke", description = "Revoke a key permanently.")
    void revoke(
            @Parameters(paramLabel = "ID", description = "The key's id, or the whole key.") String key,
            @Option(
                            names = "--tenant",
                            paramLabel = "TENANT",
                            description = "Refuse a key that is not this tenant's own.")
                    @Nullable
                    String tenant,
            @Option(
                            names = "--with-descendants",
                            description = "Also revoke the keys that it made, and those that they made.")
                    boolean withDescendants,
            @Option(
                            names = "--reason",
                            paramLabel = "TEXT",
                            description = "Why, for the key's record and the audit log.")
                    @Nullable
                    String reason) {
        Revocation revocation = Settings.parse(
                "--reason", Optional.ofNullable(reason), text -> new Revocation(withDescendants, text.orElse(null)));
        String id = ApiKeySecret.parse(key.strip()).map(ApiKeySecret::id).orElse(key.strip());
        if (!ApiKeySecret.isId(id)) {
            // The message does not quote the argument, which may be a mistyped secret.
            throw new CommandException("that is neither a key nor a key's id; \"tenure key list\" shows the ids");
        }
        withApiKeys(apiKeys -> {
            KeyOwner owner = apiKeys.findAcrossTenants(id)
                    .orElseThrow(() -> new CommandException("no key has the id " + id))
                    .owner();
            if (tenant != null && !owner.equals(KeyOwner.ofTenant(tenant))) {
                throw new CommandException("--tenant", "key " + id + " belongs to " + describe(owner));
            }
            int revoked = apiKeys.revoke(owner, id, revocation, RegistryAccess.ACTOR);
            if (withDescendants) {
                note("Key " + id + " of " + describe(owner) + " and its descendants are revoked. Keys revoked now: "
                        + revoked + ".");
            } else {
                note(
                        revoked > 0
                                ? "Revoked key " + id + " of " + describe(owner) + "."
                                : "Key " + id + " was revoked already.");
            }
        });
    }

    private void withApiKeys(Consumer<ApiKeyRepository> work) {
        RegistryAccess.withRegistry(environment, database -> work.accept(new ApiKeyRepository(database)));
    }

    /** The caller has checked that one of the two names is given. */
    private static KeyOwner resolve(ApiKeyRepository apiKeys, @Nullable String agent, @Nullable String tenant) {
        if (agent != null && tenant != null) {
            throw new CommandException("give either an agent or --tenant, not both");
        }
        return agent != null ? KeyOwner.of(findAgent(apiKeys, agent)) : findTenant(apiKeys, requireNonNull(tenant));
    }

    private static KeyOwner findTenant(ApiKeyRepository apiKeys, String id) {
        if (ApiKeySecret.parse(id).isPresent()) {
            throw new CommandException("--tenant", "that is a key; give the id of a tenant");
        }
        KeyOwner tenant = KeyOwner.ofTenant(id);
        if (!apiKeys.exists(tenant)) {
            throw notInRegistry(describe(tenant));
        }
        return tenant;
    }

    private static AgentId findAgent(ApiKeyRepository apiKeys, String name) {
        if (ApiKeySecret.parse(name).isPresent()) {
            throw new CommandException("that is a key; give the name of an agent");
        }
        List<AgentId> agents = apiKeys.agentsAcrossTenants(name);
        if (agents.isEmpty()) {
            throw notInRegistry("agent " + MessageText.quote(name));
        }
        if (agents.size() > 1) {
            throw new CommandException("the registry has an agent " + MessageText.quote(name)
                    + " under each of the tenants "
                    + MessageText.list(agents.stream().map(AgentId::tenantId).toList())
                    + "; try again once the operator has marked the old one deleted");
        }
        return agents.get(0);
    }

    private static CommandException notInRegistry(String owner) {
        return new CommandException(
                "the registry has no " + owner + "; it may be deleted, or not have been seen by the operator yet");
    }

    private static String describe(KeyOwner owner) {
        String tenant = "tenant " + MessageText.quote(owner.tenantId());
        return owner.agentId() == null ? tenant : "agent " + MessageText.quote(owner.agentId()) + " of " + tenant;
    }

    private PrintWriter out() {
        return command.commandLine().getOut();
    }

    private void note(String note) {
        command.commandLine().getErr().println(note);
    }
}
