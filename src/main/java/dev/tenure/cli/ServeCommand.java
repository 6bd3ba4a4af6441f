package dev.tenure.cli;

import dev.tenure.server.Server;
import dev.tenure.settings.ApiSettings;
import dev.tenure.settings.ConsoleSettings;
import dev.tenure.settings.GatewaySettings;
import dev.tenure.settings.IdentityProviderSettings;
import dev.tenure.settings.InstallationSettings;
import dev.tenure.settings.MailSettings;
import dev.tenure.settings.OperatorSettings;
import dev.tenure.settings.Role;
import dev.tenure.settings.ServerSettings;
import dev.tenure.settings.Settings;
import dev.tenure.settings.SignInSettings;
import io.javaoperatorsdk.operator.api.config.Utils;
import io.quarkus.runtime.Quarkus;
import picocli.CommandLine.Command;

@Command(name = "serve", description = "Runs the roles that TENURE_ROLES lists. It is set up by TENURE_* variables.")
final class ServeCommand implements Runnable {
    @Override
    public void run() {
        // Checked here, as Quarkus would bury the cause in a stack trace.
        ServerSettings server = Settings.read(ServerSettings.class);
        server.check();
        if (server.roles().contains(Role.OPERATOR)) {
            Settings.read(OperatorSettings.class).check();
        }
        if (server.roles().contains(Role.API)) {
            ApiSettings api = Settings.read(ApiSettings.class);
            api.check();
            Settings.read(ConsoleSettings.class).check();
            if (api.hasSignIn()) {
                Settings.read(SignInSettings.class).check();
                IdentityProviderSettings.read(System.getenv());
                Settings.read(MailSettings.class).check();
            }
        }
        if (server.roles().contains(Role.OPERATOR) || server.roles().contains(Role.API)) {
            InstallationSettings settings = Settings.read(InstallationSettings.class);
            settings.installation();
            settings.plans();
        }
        if (server.roles().contains(Role.GATEWAY)) {
            Settings.read(GatewaySettings.class).check();
        }
        // The operator SDK would leak one resource's name into the log context (MDC) of the next.
        System.setProperty(Utils.USE_MDC_ENV_KEY, "false");
        Quarkus.run(Server.class);
    }
}
