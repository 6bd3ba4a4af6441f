package dev.tenure.admin.resources;

import dev.tenure.http.ApiException;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** The formats of text fields in requests. */
public final class Formats {
    public static final String LABEL = "^[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?$";
    public static final String TENANT_ID = "^[a-z0-9]([-a-z0-9]{0,57}[a-z0-9])?$";
    public static final String DNS_NAME =
            "^[a-z0-9]([-a-z0-9]{0,251}[a-z0-9])?([.][a-z0-9]([-a-z0-9]{0,251}[a-z0-9])?){0,126}$";
    public static final String DATA_KEY = "^[-._a-zA-Z0-9]{1,253}$";
    public static final String MODEL = "^[a-zA-Z0-9][-._/:@+a-zA-Z0-9]{0,127}$";
    public static final String ORIGIN =
            "^https?://([a-z0-9]([-._a-z0-9]*[a-z0-9])?|\\[[0-9a-f:]+\\])(:[1-9][0-9]{0,4})?$";
    public static final String ORIGIN_HINT =
            "write an origin in lower case, with no path and no *, such as https://shop.example";
    public static final String MONTH = "^2[0-9]{3}-(0[1-9]|1[0-2])$";
    public static final String TIME =
            "^\\d{4}-\\d\\d-\\d\\d[Tt]\\d\\d:\\d\\d:\\d\\d([.]\\d+)?([Zz]|[-+]\\d\\d:\\d\\d)$";
    public static final String TIME_HINT = "write a time like 2030-01-31T12:00:00Z";

    private Formats() {}

    /** {@link #TIME} checks only the shape, so this can still refuse a day that does not exist. */
    public static @Nullable Instant time(@Nullable String text, String field) {
        try {
            return text == null ? null : OffsetDateTime.parse(text).toInstant();
        } catch (DateTimeException e) {
            throw ApiException.invalid(field, TIME_HINT);
        }
    }

    /** The text must match {@link #MONTH}. */
    static YearMonth monthOrCurrent(@Nullable String month, Clock clock) {
        return month == null ? YearMonth.from(clock.instant().atOffset(ZoneOffset.UTC)) : YearMonth.parse(month);
    }

    /** {@link #TENANT_ID} cannot say this without look-ahead, which client generators do not support. */
    public static String newTenantId(String id, String field) {
        if (id.contains("-agent-")) {
            throw ApiException.invalid(
                    field, "it must not contain -agent-, which marks the namespaces of single agents");
        }
        return id;
    }
}
