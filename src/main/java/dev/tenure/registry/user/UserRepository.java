package dev.tenure.registry.user;

import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import java.util.Optional;
import java.util.UUID;

/** Reads and changes accounts. */
public final class UserRepository {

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
}
