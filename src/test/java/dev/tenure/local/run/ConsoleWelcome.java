package dev.tenure.local.run;

import dev.tenure.local.LocalStack;
import dev.tenure.local.process.HttpCalls;
import dev.tenure.local.process.Unchecked;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** The last lines of {@code make run}: the console's address, and an account that has something to see there. */
public record ConsoleWelcome(LocalStack stack, String email) {
    /** Makes the account unless it exists. The tenants are those that it is to own. */
    public void print(PrintWriter out, String... tenants) {
        var account = new LocalAccount(stack, email);
        Path kept = stack.home().resolve("admin-password");
        if (!account.exists()) {
            String password = UUID.randomUUID().toString();
            Unchecked.write(kept, password);
            account.create(password, "--platform-admin");
        }
        for (String tenant : tenants) {
            account.own(tenant);
        }
        String url = stack.tenure().apiUrl() + "/console/";
        boolean built = HttpCalls.send(HttpCalls.request(url)).statusCode() != 404;
        out.printf(
                "%n%s%n%n  Email     %s%n  Password  %s%n",
                built
                        ? "The console is at " + url
                        : "The console is left out. Install Node 20.19 or later, and repeat `make run`. The API has this account:",
                email,
                Files.exists(kept) ? Unchecked.get(() -> Files.readString(kept)) : "the one that you gave it");
    }
}
