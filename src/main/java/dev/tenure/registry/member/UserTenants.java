package dev.tenure.registry.member;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.registry.Actor;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A user's tenants, as sign-in needs them. */
public final class UserTenants {

    /** A tenant that is not deleted, in which the user's membership is active. */
    public record Choice(
            String id, String name, String role, @Nullable String logoUrl, boolean open, boolean remembered) {}

    /** The tenant that open sign-up is to make for a user. */
    public record SignUp(String tenantId, @Nullable String organizationName) {}

    private final Database database;

    public UserTenants(Database database) {
        this.database = database;
    }

    public List<Choice> of(UUID userId) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.select("""
                                SELECT tenant_id, t.display_name, m.role, m.remembered, p.profile ->> 'logoUrl' AS logo_url,
                                       t.status = 'active' AS open
                                FROM membership m JOIN agent_tenant t USING (tenant_id) LEFT JOIN tenant_profile p USING (tenant_id)
                                WHERE m.user_id = ? AND m.status = 'active' AND t.status <> 'deleted'
                                ORDER BY t.display_name, tenant_id
                                """, userId)
                        .map((row, context) -> new Choice(
                                row.getString("tenant_id"),
                                row.getString("display_name"),
                                row.getString("role"),
                                row.getString("logo_url"),
                                row.getBoolean("open"),
                                row.getBoolean("remembered")))
                        .list());
    }

    /** Null forgets the choice. */
    public void remember(UUID userId, @Nullable String tenantId) {
        database.execute(
                TransactionScope.accounts(),
                handle -> handle.execute(
                        "UPDATE membership SET remembered = NOT remembered WHERE user_id = ? AND remembered <> (tenant_id = ?)",
                        userId,
                        requireNonNullElse(tenantId, "")));
    }

    /** Stores an id for the user's tenant unless one is stored. Empty if sign-up has made that tenant already. */
    public Optional<SignUp> beginSignUp(UUID userId, UnaryOperator<String> idForName) {
        return database.transaction(TransactionScope.accounts(), handle -> {
            Optional<SignUp> signUp = handle.select("""
                            SELECT sign_up_tenant_id, organization_name FROM user_account
                            WHERE user_id = ? AND NOT sign_up_done FOR NO KEY UPDATE
                            """, userId)
                    .map((row, context) -> {
                        String name = row.getString("organization_name");
                        String stored = row.getString("sign_up_tenant_id");
                        return new SignUp(
                                stored != null ? stored : idForName.apply(requireNonNullElse(name, "")), name);
                    })
                    .findOne();
            signUp.ifPresent(begun -> handle.execute(
                    "UPDATE user_account SET sign_up_tenant_id = ? WHERE user_id = ?", begun.tenantId(), userId));
            return signUp;
        });
    }

    /** Makes the user the owner, once. */
    public void finishSignUp(UUID userId, String tenantId, Actor actor) {
        database.execute(TransactionScope.changingMembers(tenantId), handle -> {
            if (handle.execute(
                            "UPDATE user_account SET sign_up_done = true WHERE user_id = ? AND NOT sign_up_done",
                            userId)
                    > 0) {
                NewMembers.add(handle, tenantId, userId, "owner", null, actor);
            }
        });
    }
}
