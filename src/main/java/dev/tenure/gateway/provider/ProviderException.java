package dev.tenure.gateway.provider;

import io.netty.channel.ConnectTimeoutException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/** A model provider failed. The message is in Tenure's own words, and contains neither a key nor an address. */
public final class ProviderException extends RuntimeException {
    public enum Kind {
        UNREACHABLE,
        TIMED_OUT,
        RATE_LIMITED,
        ERROR
    }

    private final Kind kind;
    private final int retryAfterSeconds;

    public ProviderException(Kind kind, String problem, int retryAfterSeconds) {
        super(problem, null, false, false);
        this.kind = kind;
        this.retryAfterSeconds = retryAfterSeconds;
    }

    public static ProviderException unreachable(String problem) {
        return new ProviderException(Kind.UNREACHABLE, problem, 0);
    }

    public static ProviderException timedOut() {
        return new ProviderException(Kind.TIMED_OUT, "it did not answer in time", 0);
    }

    public static ProviderException error(String problem) {
        return new ProviderException(Kind.ERROR, problem, 0);
    }

    /** Describes a failure of the HTTP client, whose own message contains the address. */
    public static ProviderException of(Throwable failure) {
        if (failure instanceof ProviderException known) {
            return known;
        } else if (failure instanceof UnknownHostException) {
            return unreachable("its host name was not found");
        } else if (failure instanceof SSLException) {
            return unreachable("the TLS handshake failed");
        } else if (failure instanceof TimeoutException || failure instanceof ConnectTimeoutException) {
            return timedOut();
        }
        return unreachable(
                failure instanceof ConnectException ? "it refused the connection" : "the connection was lost");
    }

    public Kind kind() {
        return kind;
    }

    /** How long the provider asked not to be called, or 0. */
    public int retryAfterSeconds() {
        return retryAfterSeconds;
    }
}
