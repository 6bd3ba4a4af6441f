package dev.tenure.registry.db;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jdbi.v3.core.argument.Argument;
import org.jspecify.annotations.Nullable;

/** Binds many rows as one array per column, for {@code unnest}. The driver sends both types in binary. */
public record SqlArrays<T>(Collection<T> rows) {
    public Argument text(Function<T, @Nullable String> column) {
        return array(rows.stream().map(column).toArray(String[]::new));
    }

    public Argument bigint(ToLongFunction<T> column) {
        return array(rows.stream().mapToLong(column).toArray());
    }

    /** Reads a column of type text[]. */
    public static @Nullable List<String> texts(ResultSet row, String column) throws SQLException {
        java.sql.Array array = row.getArray(column);
        return array == null ? null : List.of((String[]) array.getArray());
    }

    private static Argument array(Object values) {
        return (position, statement, context) -> statement.setObject(position, values);
    }
}
