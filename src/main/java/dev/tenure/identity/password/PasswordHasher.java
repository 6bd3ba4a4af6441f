package dev.tenure.identity.password;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.http.ApiException;
import dev.tenure.input.EmailAddress;
import java.text.Normalizer;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Does all costly work on passwords, on a bounded pool. Each method throws a 429 at once if the pool is full. */
public final class PasswordHasher {
    /** For request fields, which count a character outside the basic plane twice. */
    public static final int MAX_FIELD_LENGTH = 512;

    /** Each waiting password holds one of the API's workers, so this must stay well below their number. */
    static final int MAX_WAITING = 12;

    private final Executor pool;

    public PasswordHasher() {
        this(pool(Runtime.getRuntime().availableProcessors()));
    }

    public PasswordHasher(Executor pool) {
        this.pool = pool;
    }

    /** Half of the cores stay free for everything else. */
    static ThreadPoolExecutor pool(int cores) {
        int threads = Math.max(1, cores / 2);
        return new ThreadPoolExecutor(
                threads, threads, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), work -> {
                    var thread = new Thread(work, "tenure-passwords");
                    thread.setDaemon(true);
                    return thread;
                });
    }

    /** Hashes a password that its user has just chosen, or throws a 400 that names {@code field}. */
    public String hashNew(String field, String password, @Nullable EmailAddress owner) {
        String normalized = normalize(password);
        List<String> knownWords = owner == null ? List.of("tenure") : List.of("tenure", owner.text());
        return onPool(() -> {
            PasswordRules.problem(password, normalized, knownWords).ifPresent(reason -> {
                throw ApiException.invalid(field, reason);
            });
            return Argon2Hash.of(normalized);
        });
    }

    /** Without a stored hash it does the same work, and returns false. */
    public boolean matches(String password, @Nullable String stored) {
        return onPool(() -> Argon2Hash.matches(normalize(password), requireNonNullElse(stored, Argon2Hash.DECOY)));
    }

    private static String normalize(String password) {
        return Normalizer.normalize(password, Normalizer.Form.NFKC);
    }

    private <T> T onPool(Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(work, pool).join();
        } catch (RejectedExecutionException e) {
            throw new ApiException(
                            429, "RATE_LIMIT_EXCEEDED", "Too many passwords are being checked; try again shortly")
                    .retryAfter(1);
        } catch (CompletionException e) {
            throw e.getCause() instanceof ApiException refusal ? refusal : e;
        }
    }
}
