package dev.tenure.identity.account;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.http.ApiException;
import dev.tenure.http.ClientNetwork;
import dev.tenure.input.Digest;
import dev.tenure.input.EmailAddress;
import dev.tenure.registry.Actor;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.session.Session;
import dev.tenure.registry.user.AttemptRepository;
import dev.tenure.registry.user.AttemptRepository.Limit;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.BooleanSupplier;

/**
 * The limits on guesses and on mail. A guess is counted before it is checked, so parallel guesses gain nothing, and is
 * taken back if it was right. No limit depends on whether an address has an account.
 */
final class Throttle {
    private final AttemptRepository attempts;
    private final Clock clock;

    Throttle(Database database, Clock clock) {
        this.attempts = new AttemptRepository(database);
        this.clock = clock;
    }

    /**
     * The limit of the account refuses nobody, or a stranger could lock it. Once it is used up, each network gets far
     * fewer guesses at that account.
     */
    boolean login(EmailAddress email, Actor request, BooleanSupplier isRight) {
        String network = networkOf(request);
        Limit pair = limit(10, Duration.ofMinutes(1), "login", email.text(), network);
        Limit fromNetwork = limit(100, Duration.ofSeconds(6), "login from", network);
        Limit ofAccount = limit(20, Duration.ofMinutes(5), "login of", email.text());
        List<Limit> usual = List.of(pair, fromNetwork, ofAccount);
        if (attempts.take(usual, clock.instant()).isEmpty()) {
            return checkCounted(usual, isRight);
        }
        Limit strict = limit(2, Duration.ofMinutes(15), "login under attack", email.text(), network);
        return guess(List.of(pair, fromNetwork, strict), isRight);
    }

    /** Counted by session, so that whoever has stolen one cannot stop the user from changing the password. */
    boolean passwordAgain(Session session, BooleanSupplier isRight) {
        return guess(
                List.of(limit(
                        10, Duration.ofMinutes(5), "password", session.id().toString())),
                isRight);
    }

    /** Only someone who has passed the first factor gets here, so a stranger cannot use this limit up. */
    boolean totp(UUID userId, BooleanSupplier isRight) {
        return guess(List.of(limit(10, Duration.ofMinutes(10), "totp", userId.toString())), isRight);
    }

    /** Counts a request that may mail a link. This also bounds the tables of registrations and resets. */
    void requestForMail(Actor request) {
        require(List.of(
                limit(300, Duration.ofSeconds(10), "mail from", networkOf(request)),
                limit(10_000, Duration.ofSeconds(1), "mail")));
    }

    /** Whether the address may get one more mail of this kind. The answer to the request must not depend on it. */
    boolean allowsMail(String kind, EmailAddress to) {
        return attempts.take(List.of(limit(5, Duration.ofMinutes(15), "mail to", kind, to.text())), clock.instant())
                .isEmpty();
    }

    /** Each change sends a notice, which must never be dropped. So the changes are limited instead. */
    void changeOfCredentials(UUID userId) {
        require(List.of(limit(20, Duration.ofMinutes(15), "change", userId.toString())));
    }

    private boolean guess(List<Limit> limits, BooleanSupplier isRight) {
        require(limits);
        return checkCounted(limits, isRight);
    }

    private boolean checkCounted(List<Limit> limits, BooleanSupplier isRight) {
        boolean right;
        try {
            right = isRight.getAsBoolean();
        } catch (ApiException notChecked) {
            attempts.giveBack(limits);
            throw notChecked;
        }
        if (right) {
            attempts.giveBack(limits);
        }
        return right;
    }

    private void require(List<Limit> limits) {
        attempts.take(limits, clock.instant()).ifPresent(wait -> {
            throw new ApiException(429, "RATE_LIMIT_EXCEEDED", "There were too many attempts; try again later")
                    .retryAfter(Math.toIntExact(wait.plusMillis(999).toSeconds()));
        });
    }

    private static Limit limit(int burst, Duration interval, String... counted) {
        return new Limit(Digest.of(counted), burst, interval);
    }

    private static String networkOf(Actor request) {
        return ClientNetwork.of(requireNonNullElse(request.address(), ""));
    }
}
