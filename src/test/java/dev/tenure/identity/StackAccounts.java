package dev.tenure.identity;

import dev.tenure.local.LocalStack;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.user.User;
import io.agroal.api.AgroalDataSource;
import java.net.URI;
import java.sql.SQLException;
import java.time.Clock;

/** Members and their tokens, written straight into a stack's registry, so that a test needs no mail and no password. */
public final class StackAccounts implements AutoCloseable {
    private final AgroalDataSource pool;
    private final TestAccounts accounts;

    public StackAccounts(LocalStack stack) {
        URI url = URI.create(stack.postgres().url());
        String[] login = url.getUserInfo().split(":", 2);
        try {
            this.pool = TestRegistry.pool("jdbc:postgresql://%s:%d%s?user=%s&password=%s"
                    .formatted(url.getHost(), url.getPort(), url.getPath(), login[0], login[1]));
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        this.accounts = new TestAccounts(new Database(pool, () -> {}), Clock.systemUTC());
    }

    public User member(String name, String tenantId, String role) {
        return accounts.member(name, tenantId, role);
    }

    /** The access token of a new session. */
    public String token(User user) {
        return accounts.pair(user).accessToken().text();
    }

    @Override
    public void close() {
        pool.close();
    }
}
