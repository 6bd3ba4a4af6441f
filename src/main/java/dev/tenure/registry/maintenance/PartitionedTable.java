package dev.tenure.registry.maintenance;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jdbi.v3.core.Handle;

/** The tables that have a partition for each UTC month, and a default one. */
enum PartitionedTable {
    AUDIT_LOG,
    USAGE_RECORD,
    MODEL_CALL;

    private static final int MONTHS_AHEAD = 3;
    private static final DateTimeFormatter SUFFIX = DateTimeFormatter.ofPattern("uuuu_MM", Locale.ROOT);

    private static final String PARTITIONS = """
            SELECT right(relname, 7) FROM pg_inherits JOIN pg_class ON oid = inhrelid
            WHERE inhparent = CAST(:table AS regclass) AND relname ~ ('^' || :table || '_[0-9]{4}_(0[1-9]|1[0-2])$')
            """;

    private static final String MONTHS_IN_DEFAULT = """
            SELECT DISTINCT date_trunc('month', occurred_at AT TIME ZONE 'UTC')::date FROM %s_default
            WHERE occurred_at BETWEEN '2000-01-01Z' AND '9999-01-01Z'
            """;

    private final String table = name().toLowerCase(Locale.ROOT);

    /** The months that lack a partition and need one: the next few, and any with rows in the default partition. */
    Set<YearMonth> missing(Handle handle, YearMonth thisMonth) {
        var months = new TreeSet<YearMonth>();
        for (int ahead = 0; ahead <= MONTHS_AHEAD; ahead++) {
            months.add(thisMonth.plusMonths(ahead));
        }
        months.addAll(handle.createQuery(MONTHS_IN_DEFAULT.formatted(table))
                .map((row, context) -> YearMonth.from(row.getObject(1, LocalDate.class)))
                .list());
        months.removeAll(partitions(handle));
        return months;
    }

    Set<YearMonth> partitions(Handle handle) {
        return handle.createQuery(PARTITIONS)
                .bind("table", table)
                .map((row, context) -> YearMonth.parse(row.getString(1), SUFFIX))
                .set();
    }

    void add(Handle handle, YearMonth month) {
        if (!partitions(handle).contains(month)) {
            handle.execute(
                    "CALL add_month(?, ?, CAST(? AS date))",
                    table,
                    partition(month),
                    month.atDay(1).toString());
        }
    }

    void dropIfEmpty(Handle handle, YearMonth month) {
        String partition = partition(month);
        if (!partitions(handle).contains(month) || hasRows(handle, partition)) {
            return;
        }
        handle.execute("LOCK TABLE " + table + " IN ACCESS EXCLUSIVE MODE");
        if (!hasRows(handle, partition)) {
            handle.execute("DROP TABLE " + partition);
        }
    }

    private static boolean hasRows(Handle handle, String partition) {
        return handle.createQuery("SELECT EXISTS (SELECT FROM " + partition + ")")
                .mapTo(Boolean.class)
                .one();
    }

    private String partition(YearMonth month) {
        return table + "_" + SUFFIX.format(month);
    }
}
