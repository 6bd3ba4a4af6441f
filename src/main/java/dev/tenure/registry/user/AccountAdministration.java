package dev.tenure.registry.user;

import dev.tenure.input.EmailAddress;
import dev.tenure.registry.Actor;
import dev.tenure.registry.audit.AuditedWrite;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.Page;
import dev.tenure.registry.db.PageRequest;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.member.NewMembers;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/** What the platform's administrator does with accounts. Its changes are audited in the platform's tenant. */
public final class AccountAdministration {
    /** An account, and the number of tenants that it is a member of. */
    public record Listed(User user, long tenantCount) {}

    private record Role(String role) {}

    private static final String COLUMNS =
            "a.*, (SELECT count(*) FROM membership m WHERE m.user_id = a.user_id) AS tenant_count";

    private final Database database;
    private final String platformTenant;
    private final Clock clock;

    public AccountAdministration(Database database, String platformTenant, Clock clock) {
        this.database = database;
        this.platformTenant = platformTenant;
        this.clock = clock;
    }

    /** The accounts whose address contains {@code search}, by address. */
    public Page<Listed> page(String search, PageRequest request) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> request.counted(
                        handle,
                        COLUMNS,
                        "FROM user_account a WHERE strpos(coalesce(email, ''), :search) > 0",
                        "email, user_id",
                        Map.of("search", search.strip().toLowerCase(Locale.ROOT)),
                        (row, context) -> listed(row)));
    }

    /** Disabling ends the account's sessions. Empty if there is no such account. */
    public Optional<Listed> setDisabled(UUID userId, boolean disabled, Actor actor) {
        return database.transaction(TransactionScope.changingMembers(platformTenant), handle -> {
            if (AccountChange.lock(handle, userId)
                    .filter(user -> user.disabled() != disabled)
                    .isPresent()) {
                handle.createUpdate("UPDATE user_account SET disabled_at = :time WHERE user_id = :id")
                        .bind("time", disabled ? clock.instant() : null)
                        .bind("id", userId)
                        .execute();
                AccountChange.finish(handle, userId, null, null, clock);
                AuditedWrite.record(
                        handle,
                        platformTenant,
                        actor,
                        disabled ? "account.disabled" : "account.enabled",
                        userId.toString(),
                        null,
                        null);
            }
            return handle.select("SELECT " + COLUMNS + " FROM user_account a WHERE user_id = ?", userId)
                    .map((row, context) -> listed(row))
                    .findOne();
        });
    }

    /** Makes an account whose address counts as verified. Empty if the address has one. */
    public Optional<User> create(EmailAddress email, String passwordHash, Actor actor) {
        return database.transaction(TransactionScope.changingMembers(platformTenant), handle -> {
            Optional<User> made = handle.select("""
                    INSERT INTO user_account (user_id, email, password_hash, first_name, last_name)
                    VALUES (gen_random_uuid(), ?, ?, '', '') ON CONFLICT DO NOTHING RETURNING *
                    """, email.text(), passwordHash)
                    .map((row, context) -> User.read(row))
                    .findOne();
            made.ifPresent(user -> AuditedWrite.record(
                    handle, platformTenant, actor, "account.created", user.id().toString(), null, null));
            return made;
        });
    }

    /** Makes the user the owner of the platform's tenant, or an admin if it has another owner. Returns the role. */
    public String makeAdministrator(UUID userId, Actor actor) {
        return database.transaction(TransactionScope.changingMembers(platformTenant), handle -> {
            boolean hasOtherOwner = handle.select(
                            "SELECT EXISTS (SELECT FROM membership WHERE tenant_id = ? AND role = 'owner' AND user_id <> ?)",
                            platformTenant,
                            userId)
                    .mapTo(Boolean.class)
                    .one();
            String role = hasOtherOwner ? "admin" : "owner";
            if (!NewMembers.add(handle, platformTenant, userId, role, null, actor)) {
                promote(handle, userId, role, actor);
            }
            return role;
        });
    }

    private void promote(Handle handle, UUID userId, String role, Actor actor) {
        String before = handle.select(
                        "SELECT role FROM membership WHERE tenant_id = ? AND user_id = ?", platformTenant, userId)
                .mapTo(String.class)
                .one();
        int changed = handle.execute("""
                UPDATE membership SET role = ?, status = 'active', projects = NULL
                WHERE tenant_id = ? AND user_id = ? AND (role <> ? OR status <> 'active' OR projects IS NOT NULL)
                """, role, platformTenant, userId, role);
        if (changed > 0) {
            AuditedWrite.record(
                    handle, platformTenant, actor, "user.updated", userId.toString(), new Role(before), new Role(role));
        }
    }

    private static Listed listed(ResultSet row) throws SQLException {
        return new Listed(User.read(row), row.getLong("tenant_count"));
    }
}
