package dev.tenure.registry.mirror;

import dev.tenure.registry.Actor;
import dev.tenure.registry.RowStatus;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.db.TransactionScope;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jdbi.v3.core.statement.Update;
import org.jspecify.annotations.Nullable;

/** Code shared by the repositories of all kinds. A save is four round trips: lock, read, write, commit. */
public abstract class AbstractRowRepository<K, R extends Row<K, R>> implements RowRepository<K, R> {
    private static final int FETCH_SIZE = 200;

    protected final Database database;
    private final String selectAll;

    protected AbstractRowRepository(Database database, String selectAll) {
        this.database = database;
        this.selectAll = selectAll;
    }

    protected abstract TransactionScope reading(K key);

    protected abstract TransactionScope changing(K key);

    protected abstract Query select(Handle handle, K key);

    /** Must not throw, even for a row that someone has corrupted by hand. */
    protected abstract R read(ResultSet row) throws SQLException;

    /** The statement that writes the row and its audit row. The caller binds the status and the origin. */
    protected abstract Update upsert(Handle handle, R row, RowDiff change, Actor actor);

    /** Writes only what {@link RowDiff#isBookkeeping} covers, with neither a new updated_at nor an audit row. */
    protected abstract void writeBookkeeping(Handle handle, R row);

    @Override
    public SaveResult save(R row, @Nullable RowOrigin replacing, Actor actor) {
        return database.transaction(changing(row.key()), handle -> {
            R stored = load(handle, row.key()).orElse(null);
            if (row.equals(stored)) {
                return new SaveResult.Unchanged();
            }
            if (stored != null && !stored.origin().equals(replacing) && !supersedes(row, stored)) {
                return new SaveResult.Refused(stored.origin());
            }
            write(handle, stored, row, actor);
            return new SaveResult.Written();
        });
    }

    /**
     * Replaces the row with the function's result, under the row's lock. If the function also writes the resource, the
     * audit log therefore names this actor and not the operator. The function must not call the registry.
     */
    public void rewrite(K key, Actor actor, Function<Optional<R>, R> change) {
        database.execute(changing(key), handle -> {
            Optional<R> stored = load(handle, key);
            R row = change.apply(stored);
            if (!stored.equals(Optional.of(row))) {
                write(handle, stored.orElse(null), row, actor);
            }
        });
    }

    @Override
    public Optional<R> find(K key) {
        return database.transaction(reading(key), handle -> load(handle, key));
    }

    @Override
    public Optional<R> findAfterWriters(K key) {
        return database.transaction(changing(key), handle -> load(handle, key));
    }

    @Override
    public void forEach(Consumer<R> consumer) {
        database.transaction(
                TransactionScope.allTenants(),
                handle -> handle.createQuery(selectAll)
                        .setFetchSize(FETCH_SIZE)
                        .map((row, context) -> read(row))
                        .forEachWithCount(consumer));
    }

    protected final Optional<R> load(Handle handle, K key) {
        return select(handle, key).map((row, context) -> read(row)).findOne();
    }

    private void write(Handle handle, @Nullable R stored, R row, Actor actor) {
        if (stored != null && RowDiff.isBookkeeping(stored, row)) {
            writeBookkeeping(handle, row);
            return;
        }
        upsert(handle, row, RowDiff.between(stored, row), actor)
                .bind("status", row.status().stored())
                .bind("cluster", row.origin().clusterId())
                .bind("uid", row.origin().uid())
                .bind("generation", row.origin().generation())
                .execute();
    }

    /** The blocked-by annotation does not raise the generation. If only it differs, neither row is known as newer. */
    private boolean supersedes(R row, R stored) {
        long ahead = row.origin().generation() - stored.origin().generation();
        boolean revives = stored.status() == RowStatus.DELETED && row.status() != RowStatus.DELETED;
        return row.origin().uid().equals(stored.origin().uid())
                && (ahead > 0 || (ahead == 0 && row.blockers().equals(stored.blockers())))
                && !revives;
    }
}
