package dev.tenure.local.run;

import dev.tenure.local.LocalStack;
import dev.tenure.local.process.CommandResult;
import dev.tenure.registry.Actor;
import dev.tenure.registry.member.NewMembers;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** An account with a password in a stack's registry, made without mail. */
public record LocalAccount(LocalStack stack, String email) {
    public boolean exists() {
        return id().isPresent();
    }

    /** The options are those of {@code tenure user create}. */
    public void create(String password, String... options) {
        var command = new ProcessBuilder(
                        stack.packaged().launcher().toString(), "user", "create", email, "--password-stdin")
                .redirectErrorStream(true);
        command.command().addAll(List.of(options));
        command.environment().clear();
        command.environment().put("TENURE_DATABASE_URL", stack.postgres().url());
        CommandResult.run(command, password).orThrow();
    }

    /** Changes nothing if the account is a member already, or if the tenant has an owner. */
    public void own(String tenant) {
        UUID user = id().orElseThrow();
        stack.postgres()
                .asSuperuser()
                .useTransaction(sql -> NewMembers.add(sql, tenant, user, "owner", null, Actor.OPERATOR));
    }

    private Optional<UUID> id() {
        return stack.postgres()
                .asSuperuser()
                .withHandle(sql -> sql.select("SELECT user_id FROM user_account WHERE email = ?", email)
                        .mapTo(UUID.class)
                        .findOne());
    }
}
