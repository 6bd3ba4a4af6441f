package dev.tenure.cli;

import static java.util.stream.Collectors.toSet;

import dev.tenure.input.MessageText;
import dev.tenure.registry.key.KeyRequest;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.settings.CommandException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code tenure key create}. They are parsed here, so that an invalid one gives a one-line error. */
final class KeyOptions {
    private static final Pattern LIFETIME = Pattern.compile("(\\d{1,9})([smhd])");
    private static final Pattern AMOUNT = Pattern.compile("\\d{1,18}([.]\\d{1,12})?");

    @Option(
            names = "--scope",
            paramLabel = "SCOPE",
            split = ",",
            description = "invoke, manage, mcp, inference or sessions. Default: invoke.")
    private List<String> scopes = new ArrayList<>();

    @Option(names = "--subject", paramLabel = "TEXT", description = "Who or what the key is for.")
    private @Nullable String subject;

    @Option(
            names = "--expires",
            paramLabel = "WHEN",
            description = "A lifetime (12h, 30d), a date in UTC (2030-01-31) or an RFC 3339 time. Default: never.")
    private @Nullable String expires;

    @Option(names = "--requests-per-minute", paramLabel = "N", description = "A limit of the key's own.")
    private @Nullable String requestsPerMinute;

    @Option(names = "--tokens-per-minute", paramLabel = "N", description = "A limit of the key's own.")
    private @Nullable String tokensPerMinute;

    @Option(
            names = "--max-spend-per-month",
            paramLabel = "AMOUNT",
            description = "The most that its model calls may cost in a UTC month.")
    private @Nullable String maxSpendPerMonth;

    @Option(
            names = "--project",
            paramLabel = "PROJECT",
            description = "Restrict a tenant's key to the agents of this project.")
    private @Nullable String project;

    KeyRequest toRequest(Instant now) {
        Instant expiry = expires == null ? null : expiry(expires, now);
        if (expiry != null && !expiry.isAfter(now)) {
            throw new CommandException("--expires", expiry + " is not in the future");
        }
        try {
            return new KeyRequest(
                    scopes.isEmpty()
                            ? Set.of(KeyScope.INVOKE)
                            : scopes.stream().map(KeyOptions::scope).collect(toSet()),
                    subject,
                    expiry,
                    number("--requests-per-minute", requestsPerMinute),
                    number("--tokens-per-minute", tokensPerMinute),
                    maxSpendPerMonth == null ? null : amount(maxSpendPerMonth),
                    project);
        } catch (IllegalArgumentException e) {
            throw new CommandException(String.valueOf(e.getMessage()));
        }
    }

    private static KeyScope scope(String name) {
        List<String> known =
                Arrays.stream(KeyScope.values()).map(KeyScope::text).toList();
        return KeyScope.named(name)
                .orElseThrow(() -> new CommandException(
                        "--scope",
                        MessageText.quote(name) + " is not a scope; " + MessageText.suggestion(name, known)));
    }

    private static Instant expiry(String text, Instant now) {
        Matcher lifetime = LIFETIME.matcher(text);
        try {
            if (lifetime.matches()) {
                return now.plus(Long.parseLong(lifetime.group(1)), unit(lifetime.group(2)));
            }
            return text.contains("T")
                    ? OffsetDateTime.parse(text).toInstant()
                    : LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
        } catch (DateTimeException e) {
            throw new CommandException(
                    "--expires",
                    "write it like 30d, 12h, 2030-01-31 or 2030-01-31T12:00:00Z, not " + MessageText.quote(text));
        }
    }

    private static ChronoUnit unit(String letter) {
        return switch (letter) {
            case "s" -> ChronoUnit.SECONDS;
            case "m" -> ChronoUnit.MINUTES;
            case "h" -> ChronoUnit.HOURS;
            default -> ChronoUnit.DAYS;
        };
    }

    private static BigDecimal amount(String text) {
        if (!AMOUNT.matcher(text).matches()) {
            throw new CommandException(
                    "--max-spend-per-month",
                    "write an amount like 20 or 2.50, with at most 12 decimal places, not " + MessageText.quote(text));
        }
        return new BigDecimal(text);
    }

    private static @Nullable Long number(String option, @Nullable String text) {
        try {
            return text == null ? null : Long.valueOf(text);
        } catch (NumberFormatException e) {
            throw new CommandException(option, "write a whole number like 600, not " + MessageText.quote(text));
        }
    }
}
