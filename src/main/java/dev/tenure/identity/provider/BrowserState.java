package dev.tenure.identity.provider;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JavaType;
import dev.tenure.http.ApiException;
import dev.tenure.registry.SealingKey;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.identity.ProviderLoginRepository;
import dev.tenure.token.TokenVerifier;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Seals what a browser keeps in a cookie between two steps of a login. So a login that only begins stores nothing. */
public final class BrowserState {
    public static final Duration LIFETIME = Duration.ofMinutes(10);

    private static final UUID NO_ROW = new UUID(0, 0);

    /** Every use has a record of its own, and one does not open as another. */
    record Sealed<T>(UUID loginId, long startedAtMillis, T content) {
        Instant startedAt() {
            return Instant.ofEpochMilli(startedAtMillis);
        }

        /** The row must outlast this state, the step of the second factor after it, and a replica's slow clock. */
        ProviderLoginRepository.Login login() {
            return new ProviderLoginRepository.Login(
                    loginId, startedAt().plus(LIFETIME.multipliedBy(2)).plusSeconds(60));
        }
    }

    private final SealingKey key;
    private final Clock clock;

    public BrowserState(SealingKey key, Clock clock) {
        this.key = key;
        this.clock = clock;
    }

    String seal(UUID loginId, Record content) {
        String json = SqlValues.write(new Sealed<>(loginId, clock.millis(), content));
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(key.seal(json, NO_ROW, useOf(content.getClass())));
    }

    <T extends Record> Sealed<T> open(@Nullable String cookie, Class<T> content) {
        JavaType type = SqlValues.JSON.getTypeFactory().constructParametricType(Sealed.class, content);
        Sealed<T> sealed;
        try {
            String json = key.open(
                            Base64.getUrlDecoder().decode(Objects.requireNonNullElse(cookie, "")),
                            NO_ROW,
                            useOf(content))
                    .orElseThrow(BrowserState::notBegunHere);
            sealed = SqlValues.JSON.readValue(json, type);
        } catch (IllegalArgumentException | JsonProcessingException e) {
            throw notBegunHere();
        }
        if (!clock.instant().isBefore(sealed.startedAt().plus(LIFETIME))) {
            throw ApiException.tokenExpired("The sign-in took over " + LIFETIME.toMinutes() + " minutes; begin again");
        }
        return sealed;
    }

    static ApiException notBegunHere() {
        return TokenVerifier.unauthorized(
                "This is not the sign-in that this browser began last, or its cookie is missing; begin again");
    }

    private static String useOf(Class<?> content) {
        return "cookie." + content.getSimpleName();
    }
}
