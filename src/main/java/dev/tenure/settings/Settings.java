package dev.tenure.settings;

import dev.tenure.limits.RedisLimiter;
import dev.tenure.manifest.NetworkPeer;
import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.ConfigValidationException;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads settings from environment variables. It works before Quarkus boots, so commands can use it without a server,
 * and an invalid setting gives a one-line error instead of a stack trace.
 */
public final class Settings {
    private static final Pattern PROPERTY = Pattern.compile("tenure\\.[a-z][-.a-z0-9]*");
    private static final Pattern CAUSE = Pattern.compile("(?s).*converted (?:SRCFG\\d+: )?(.*)");
    private static final Duration LONGEST = Duration.ofDays(1);

    private Settings() {}

    public static <T> T read(Class<T> mapping) {
        return read(mapping, System.getenv());
    }

    public static <T> T read(Class<T> mapping, Map<String, String> environment) {
        environment.forEach((name, value) -> {
            // Quarkus, which reads the same variables, would take it for a reference to another setting.
            if (name.startsWith("TENURE_") && value.contains("${")) {
                throw new CommandException(name, "must not hold \"${\"; in a URL, write %24%7B");
            }
        });
        try {
            return new SmallRyeConfigBuilder()
                    .withSources(new EnvConfigSource(environment, EnvConfigSource.ORDINAL))
                    .withConverter(Duration.class, 200, Settings::duration)
                    .withValidateUnknown(false)
                    .withMapping(mapping)
                    .build()
                    .getConfigMapping(mapping);
        } catch (ConfigValidationException e) {
            throw explain(e.getProblem(0).getMessage());
        }
    }

    /** Parses a setting or an option, and adds its name to the parser's {@link IllegalArgumentException}. */
    public static <S, T> T parse(String name, S value, Function<S, T> parser) {
        try {
            return parser.apply(value);
        } catch (IllegalArgumentException e) {
            throw new CommandException(name, String.valueOf(e.getMessage()));
        }
    }

    static <T> T required(String name, Optional<T> value, String what) {
        return value.orElseThrow(() -> new CommandException(name, "not set; it is " + what));
    }

    static void within(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw new CommandException(name, "must be from " + min + " to " + max + ", not " + value);
        }
    }

    static void origins(String name, Optional<List<String>> origins) {
        if (!origins.orElse(List.of()).stream()
                .allMatch(origin -> origin.matches("\\*|https?://[-a-z0-9.]{1,253}(:\\d{1,5})?"))) {
            throw new CommandException(name, "write origins like https://shop.example, with no path, or *");
        }
    }

    static void ranges(String name, Optional<List<String>> ranges) {
        ranges.orElse(List.of()).forEach(range -> parse(name, range.strip(), NetworkPeer.Addresses::parse));
    }

    /** Parses a boolean strictly. SmallRye Config would read a misspelt word as false. */
    static boolean flag(String name, String text) {
        if (!text.matches("true|false")) {
            throw new CommandException(name, "write true or false");
        }
        return text.equals("true");
    }

    static void redis(Optional<String> url) {
        url.ifPresent(given -> parse("TENURE_REDIS_URL", given, Settings::redisUrl));
    }

    public static String redisUrl(String text) {
        RedisLimiter.checkUrl(text);
        return text;
    }

    static URI httpUrl(String text) {
        try {
            URI url = new URI(text.strip().replaceFirst("/+$", ""));
            if (url.getHost() != null
                    && url.getUserInfo() == null
                    && url.toString().matches("https?://.*")) {
                return url;
            }
        } catch (URISyntaxException e) {
            // Refused below. The exception would repeat the text, which may hold a password.
        }
        throw new IllegalArgumentException("write a URL like http://host:7860, with no user or password");
    }

    /** A URL to which paths can be appended. */
    static URI baseUrl(String text) {
        URI url = httpUrl(text);
        if (text.length() > 512 || url.getRawQuery() != null || url.getRawFragment() != null) {
            throw new IllegalArgumentException("write a URL of up to 512 characters, with no query or fragment");
        }
        return url;
    }

    /** A URL to which secrets may be sent: HTTPS, or HTTP on this machine. */
    static URI secureUrl(String text) {
        URI url = baseUrl(text);
        if (url.getScheme().equals("http") && !isLoopback(url.getHost())) {
            throw new IllegalArgumentException("write an https URL; only a loopback address may use http");
        }
        return url;
    }

    static boolean isLoopback(String host) {
        return host.matches("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    }

    private static @Nullable Duration duration(String text) {
        try {
            Duration duration = DurationConverter.parseDuration(text);
            if (duration == null || (duration.toMillis() > 0 && duration.compareTo(LONGEST) <= 0)) {
                return duration;
            }
        } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
            // Refused below, in the same words as a duration out of range.
        }
        throw new IllegalArgumentException("write a duration from 1ms to 24h, like 30s or 5m");
    }

    private static CommandException explain(String problem) {
        Matcher property = PROPERTY.matcher(problem);
        Matcher cause = CAUSE.matcher(problem);
        return new CommandException(
                property.find() ? property.group().replaceAll("[-.]", "_").toUpperCase(Locale.ROOT) : "TENURE_*",
                cause.matches() ? cause.group(1).replaceAll("\\s+", " ") : "must not be empty");
    }
}
