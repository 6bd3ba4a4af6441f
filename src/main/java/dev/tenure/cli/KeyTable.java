package dev.tenure.cli;

import dev.tenure.input.MessageText;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.KeyScope;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keys in aligned columns. Only the last column can hold a space, so the others can be cut out with awk. */
final class KeyTable {
    private static final int MAX_CELL = 256;

    private record Column(String heading, Function<ApiKey, @Nullable Object> value) {}

    private KeyTable() {}

    static List<String> lines(List<ApiKey> keys, Instant now) {
        List<Column> columns = columns(keys, now);
        var rows = new ArrayList<List<String>>();
        rows.add(columns.stream().map(Column::heading).toList());
        keys.forEach(key -> rows.add(
                columns.stream().map(column -> cell(column.value().apply(key))).toList()));
        var format = new StringBuilder();
        for (int column = 0; column < columns.size() - 1; column++) {
            format.append("%-").append(width(rows, column)).append("s  ");
        }
        String line = format + "%s";
        return rows.stream().map(row -> line.formatted(row.toArray())).toList();
    }

    private static List<Column> columns(List<ApiKey> keys, Instant now) {
        var columns = new ArrayList<>(List.of(
                new Column("ID", ApiKey::id),
                new Column("TENANT", ApiKey::tenantId),
                new Column("AGENT", ApiKey::agentId),
                new Column("STATE", key -> state(key, now)),
                new Column("SCOPES", key -> KeyScope.join(key.scopes())),
                new Column("REQ/MIN", ApiKey::requestsPerMinute),
                new Column("TOKENS/MIN", ApiKey::tokensPerMinute),
                new Column("EXPIRES", ApiKey::expiresAt),
                new Column("USED", ApiKey::lastUsedAt)));
        // Scripts count on the subject being the tenth column, so it moves only for keys that need these two.
        if (keys.stream().anyMatch(key -> key.maxSpendPerMonth() != null || key.projectId() != null)) {
            columns.add(new Column("SPEND/MONTH", ApiKey::maxSpendPerMonth));
            columns.add(new Column("PROJECT", ApiKey::projectId));
        }
        columns.add(new Column("SUBJECT", ApiKey::subject));
        return columns;
    }

    private static String state(ApiKey key, Instant now) {
        if (key.revokedAt() != null) {
            return "revoked";
        }
        return key.expired(now) ? "expired" : "live";
    }

    private static String cell(@Nullable Object value) {
        if (value instanceof Instant time) {
            return time.truncatedTo(ChronoUnit.SECONDS).toString();
        }
        if (value instanceof BigDecimal amount) {
            return amount.toPlainString();
        }
        return value == null ? "-" : MessageText.oneLine(value.toString(), MAX_CELL);
    }

    private static int width(List<List<String>> rows, int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
    }
}
