package dev.tenure.gateway.auth;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tenure.http.ApiException;
import dev.tenure.token.TokenVerifier;
import dev.tenure.token.VerifiedToken;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Verifies each JWT once, off the event loops, because a signature takes a hundred times as long as a call. */
final class TokenCache implements AutoCloseable {
    /** A token is verified again after this long, so that a key that its issuer has withdrawn stops working. */
    private static final Duration MAX_AGE = Duration.ofMinutes(5);

    private static final int MAX_WAITING = 1_000;

    private final TokenVerifier verifier;
    private final Clock clock;
    private final ExecutorService thread =
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(MAX_WAITING));
    private final Cache<String, VerifiedToken> verified = Caffeine.newBuilder()
            .maximumWeight(Runtime.getRuntime().maxMemory() / 32)
            .<String, VerifiedToken>weigher((text, token) -> 512 + 2 * text.length())
            .expireAfterWrite(MAX_AGE)
            .executor(Runnable::run)
            .build();

    TokenCache(TokenVerifier verifier, Clock clock) {
        this.verifier = verifier;
        this.clock = clock;
    }

    /** Fails with an {@link ApiException}. */
    CompletableFuture<VerifiedToken> verify(String text) {
        VerifiedToken known = find(text);
        if (known != null) {
            return CompletableFuture.completedFuture(known);
        }
        try {
            return CompletableFuture.supplyAsync(() -> verifyAndKeep(text), thread);
        } catch (RejectedExecutionException full) {
            return CompletableFuture.failedFuture(
                    ApiException.unavailable("Too many new tokens are waiting to be checked; try again shortly"));
        }
    }

    @Override
    public void close() {
        thread.shutdown();
    }

    private VerifiedToken verifyAndKeep(String text) {
        // Calls with a new token often arrive together.
        VerifiedToken token = find(text);
        if (token == null) {
            token = verifier.verify(text);
            verified.put(text, token);
        }
        return token;
    }

    private @Nullable VerifiedToken find(String text) {
        VerifiedToken token = verified.getIfPresent(text);
        return token != null && clock.instant().isBefore(token.expiresAt()) ? token : null;
    }
}
