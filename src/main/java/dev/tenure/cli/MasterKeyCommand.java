package dev.tenure.cli;

import dev.tenure.registry.MasterKey;
import dev.tenure.registry.maintenance.MasterKeyRotation;
import dev.tenure.settings.CommandException;
import dev.tenure.settings.ServerSettings;
import dev.tenure.settings.Settings;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "master-key",
        description = {
            "Re-encrypt the registry's secrets with TENURE_MASTER_KEY, while Tenure runs.",
            "Needs TENURE_DATABASE_URL, and the old key in TENURE_PREVIOUS_MASTER_KEYS."
        })
final class MasterKeyCommand implements Runnable {
    private static final int MAX_LISTED = 10;

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Override
    public void run() {
        MasterKey key = Settings.read(ServerSettings.class).masterKey();
        RegistryAccess.withRegistry(System.getenv(), database -> {
            MasterKeyRotation.Result result = new MasterKeyRotation(database, key).run(RegistryAccess.ACTOR);
            command.commandLine().getOut().println("Rows re-encrypted: " + result.resealed());
            List<String> unreadable = Stream.concat(
                            result.unreadable().stream().map(id -> id.tenantId() + "/" + id.agentId()),
                            result.unreadableProviders().stream().map(id -> "model provider " + id.name()))
                    .toList();
            if (!unreadable.isEmpty()) {
                throw new CommandException("none of the keys can decrypt " + unreadable.size() + " rows, such as "
                        + unreadable.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                        + "; add their key to TENURE_PREVIOUS_MASTER_KEYS");
            }
            command.commandLine().getOut().println("No row needs a previous key now.");
        });
    }
}
