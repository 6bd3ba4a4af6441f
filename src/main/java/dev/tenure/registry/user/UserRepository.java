package dev.tenure.registry.user;

import dev.tenure.input.EmailAddress;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads and changes accounts. */
public final class UserRepository {

    /** An account with the hash of its password, if it has one. */
    public record Credentials(User user, @Nullable String passwordHash) {
        @Override
        public String toString() {
            return "[hidden]";
        }
    }

    /** What a user says about themselves. */
    public record Details(
            String firstName,
            String lastName,
            @Nullable String avatarUrl,
            @Nullable String phone) {}

    private final Database database;

    public UserRepository(Database database) {
        this.database = database;
    }

    public Optional<User> find(UUID id) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.createQuery("SELECT * FROM user_account WHERE user_id = :id")
                        .bind("id", id)
                        .map((row, context) -> User.read(row))
                        .findOne());
    }

    public Optional<Credentials> credentials(EmailAddress email) {
        return credentials("SELECT * FROM user_account WHERE email = ?", email.text());
    }

    /** Waits for a change of the account that is under way. */
    public Optional<Credentials> credentials(UUID id) {
        return credentials("SELECT * FROM user_account WHERE user_id = ? FOR SHARE", id);
    }

    /** Empty if the account is gone. */
    public Optional<User> changeDetails(UUID id, UnaryOperator<Details> change) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> AccountChange.lock(handle, id)
                        .map(user -> handle.createQuery("""
                    UPDATE user_account
                    SET first_name = :firstName, last_name = :lastName, avatar_url = :avatarUrl, phone = :phone
                    WHERE user_id = :id RETURNING *
                    """)
                                .bindMethods(change.apply(
                                        new Details(user.firstName(), user.lastName(), user.avatarUrl(), user.phone())))
                                .bind("id", id)
                                .map((row, context) -> User.read(row))
                                .one()));
    }

    private Optional<Credentials> credentials(String query, Object key) {
        return database.transaction(
                TransactionScope.accounts(),
                handle -> handle.select(query, key)
                        .map((row, context) -> new Credentials(User.read(row), row.getString("password_hash")))
                        .findOne());
    }
}
