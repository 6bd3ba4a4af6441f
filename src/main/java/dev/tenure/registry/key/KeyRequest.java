package dev.tenure.registry.key;

import dev.tenure.crd.Decimals;
import dev.tenure.registry.SqlValues;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a new key will allow. An invalid value throws an {@link IllegalArgumentException} to show to the user. */
public record KeyRequest(
        Set<KeyScope> scopes,
        @Nullable String subject,
        @Nullable Instant expiresAt,
        @Nullable Long requestsPerMinute,
        @Nullable Long tokensPerMinute,
        @Nullable BigDecimal maxSpendPerMonth,
        @Nullable String projectId) {
    public static final KeyRequest INVOKE = new KeyRequest(Set.of(KeyScope.INVOKE), null, null, null, null);

    private static final int MAX_SUBJECT_LENGTH = 256;
    private static final long MAX_RATE = 1_000_000_000;
    private static final BigDecimal MAX_SPEND = BigDecimal.valueOf(1_000_000_000);
    private static final int MAX_PROJECT_LENGTH = 63;
    private static final Instant MAX_EXPIRY = Instant.parse("9999-12-31T23:59:59Z");

    public KeyRequest {
        scopes = Set.copyOf(scopes);
        if (scopes.isEmpty()) {
            throw new IllegalArgumentException("a key needs at least one scope");
        }
        if (subject != null && (subject.isEmpty() || subject.length() > MAX_SUBJECT_LENGTH)) {
            throw new IllegalArgumentException("the subject must have 1 to " + MAX_SUBJECT_LENGTH + " characters");
        }
        if (expiresAt != null && (expiresAt.isBefore(Instant.EPOCH) || expiresAt.isAfter(MAX_EXPIRY))) {
            throw new IllegalArgumentException("the expiry must be in the years 1970 to 9999");
        }
        checkRate("requests", requestsPerMinute);
        checkRate("tokens", tokensPerMinute);
        if (maxSpendPerMonth != null && (maxSpendPerMonth.signum() < 0 || maxSpendPerMonth.compareTo(MAX_SPEND) > 0)) {
            throw new IllegalArgumentException("the spend per month must be from 0 to " + MAX_SPEND);
        }
        if (projectId != null && (projectId.isEmpty() || projectId.length() > MAX_PROJECT_LENGTH)) {
            throw new IllegalArgumentException("the project must have 1 to " + MAX_PROJECT_LENGTH + " characters");
        }
        subject = SqlValues.textOrNull(subject);
        maxSpendPerMonth = Decimals.plainOrNull(maxSpendPerMonth);
        projectId = SqlValues.textOrNull(projectId);
    }

    /** A key with no spend limit and no project. */
    public KeyRequest(
            Set<KeyScope> scopes,
            @Nullable String subject,
            @Nullable Instant expiresAt,
            @Nullable Long requestsPerMinute,
            @Nullable Long tokensPerMinute) {
        this(scopes, subject, expiresAt, requestsPerMinute, tokensPerMinute, null, null);
    }

    private static void checkRate(String what, @Nullable Long rate) {
        if (rate != null && (rate < 1 || rate > MAX_RATE)) {
            throw new IllegalArgumentException(what + " per minute must be from 1 to " + MAX_RATE + ", not " + rate);
        }
    }
}
