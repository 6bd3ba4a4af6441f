package dev.tenure.cli;

import dev.tenure.input.MessageText;
import dev.tenure.registry.maintenance.TenantErasure;
import dev.tenure.registry.maintenance.TenantErasure.Result;
import dev.tenure.settings.CommandException;
import java.io.PrintWriter;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tenure tenant}. It connects only to the registry. */
@Command(name = "tenant", description = "Erase a deleted tenant's rows. Needs only TENURE_DATABASE_URL.")
final class TenantCommand {
    private final Map<String, String> environment;

    @Spec
    private CommandSpec command = CommandSpec.create();

    TenantCommand() {
        this(System.getenv());
    }

    TenantCommand(Map<String, String> environment) {
        this.environment = environment;
    }

    @Command(
            name = "erase",
            description = "Remove a deleted tenant's rows permanently, with its keys, usage and audit log.")
    void erase(@Parameters(paramLabel = "ID", description = "The tenant's id.") String id) {
        RegistryAccess.withRegistry(
                environment,
                database -> report(MessageText.quote(id), new TenantErasure(database).erase(id, RegistryAccess.ACTOR)));
    }

    private void report(String tenant, Result result) {
        PrintWriter err = command.commandLine().getErr();
        if (result instanceof Result.Erased erased) {
            err.println("Erased tenant " + tenant + " from the registry. Its id stays taken for the admin API."
                    + " AgentInstances that name it stay in the cluster until you delete them.");
            if (!erased.purged()) {
                err.println(
                        "Not erased, because the tenant's data was retained: its namespaces, volumes, flows and chat history.");
            }
        } else if (result instanceof Result.ErasedBefore) {
            err.println("Tenant " + tenant + " was erased already.");
        } else if (result instanceof Result.HasChildren children) {
            throw new CommandException("tenant " + tenant + " still has children, such as "
                    + MessageText.list(children.ids()) + "; erase them or give them another parent first");
        } else if (result instanceof Result.NotDeleted) {
            throw new CommandException("tenant " + tenant + " is not deleted; delete it first");
        } else {
            throw new CommandException("the registry has no tenant " + tenant);
        }
    }
}
