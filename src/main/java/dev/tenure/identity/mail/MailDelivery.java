package dev.tenure.identity.mail;

import dev.tenure.registry.SealingKey;
import dev.tenure.registry.db.Database;
import dev.tenure.registry.mail.OutboxRepository;
import dev.tenure.registry.mail.SealedMail;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Sends the mail of the outbox. Every replica does so, and a claim in the registry keeps them from sending the same. */
public final class MailDelivery implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(MailDelivery.class);

    /** After this time, another replica sends the mail of one that was killed. */
    private static final Duration CLAIM_TIME = SmtpClient.TIMEOUT.plusMinutes(1);

    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);
    private static final Duration GIVE_UP_AFTER = Duration.ofDays(5);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(3);

    private enum Outcome {
        SENT,
        DEFERRED,
        REFUSED,
        EXPIRED
    }

    private final Semaphore connections = new Semaphore(SmtpClient.MAX_CONNECTIONS);
    private final ExecutorService senders = Executors.newCachedThreadPool(task -> new Thread(task, "tenure-mail"));
    private final OutboxRepository outbox;
    private final SealingKey key;
    private final SmtpClient smtp;
    private final MeterRegistry metrics;
    private final Clock clock;
    private volatile OutboxRepository.Backlog backlog = new OutboxRepository.Backlog(0, 0);

    public MailDelivery(Database database, SealingKey key, SmtpClient smtp, MeterRegistry metrics, Clock clock) {
        this.outbox = new OutboxRepository(database);
        this.key = key;
        this.smtp = smtp;
        this.metrics = metrics;
        this.clock = clock;
        Gauge.builder("tenure.api.mail.waiting", () -> backlog.mails()).register(metrics);
        Gauge.builder("tenure.api.mail.oldest.seconds", () -> backlog.oldestSeconds())
                .register(metrics);
        Stream.of(Outcome.values()).forEach(this::counter);
    }

    /** Starts to send every mail that is due, and blocks while all connections are in use. */
    public void poll() throws InterruptedException {
        boolean started;
        do {
            connections.acquire();
            started = false;
            try {
                Instant now = clock.instant();
                Optional<OutboxRepository.Claimed> claimed = outbox.claim(now, now.plus(CLAIM_TIME));
                claimed.ifPresent(mail -> senders.execute(() -> deliverAndRelease(mail)));
                started = claimed.isPresent();
            } finally {
                if (!started) {
                    connections.release();
                }
            }
        } while (started);
    }

    public void updateMetrics() {
        backlog = outbox.backlog();
    }

    /** Waits a little for the mail that is being sent. */
    @Override
    public void close() {
        senders.shutdown();
        try {
            if (!senders.awaitTermination(CLOSE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
                senders.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void deliverAndRelease(OutboxRepository.Claimed claimed) {
        try {
            counter(deliver(claimed)).increment();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            LOG.errorf(
                    e,
                    "Mail %s stays in the outbox, and is sent again later",
                    claimed.mail().id());
        } finally {
            connections.release();
        }
    }

    private Outcome deliver(OutboxRepository.Claimed claimed) throws InterruptedException {
        UUID id = claimed.mail().id();
        SmtpClient.Failure failure = send(claimed.mail()).orElse(null);
        if (failure == null) {
            outbox.delete(id);
            return Outcome.SENT;
        }
        Instant now = clock.instant();
        if (failure.permanent() || now.isAfter(claimed.firstAttemptAt().plus(GIVE_UP_AFTER))) {
            LOG.errorf("Giving up on mail %s after attempt %d: %s", id, claimed.attempts(), failure.reason());
            outbox.delete(id);
            return failure.permanent() ? Outcome.REFUSED : Outcome.EXPIRED;
        }
        LOG.warnf("Attempt %d to send mail %s failed: %s", claimed.attempts(), id, failure.reason());
        outbox.retryAt(
                id, now.plusSeconds(Math.min(1L << Math.min(claimed.attempts(), 20), LONGEST_PAUSE.toSeconds())));
        return Outcome.DEFERRED;
    }

    private Optional<SmtpClient.Failure> send(SealedMail mail) throws InterruptedException {
        Optional<SealedMail.Message> message = mail.open(key);
        // During a rotation, another replica may have the key.
        return message.isPresent()
                ? smtp.send(mail.id(), message.orElseThrow())
                : Optional.of(new SmtpClient.Failure("no sealing key of this replica opens it", false));
    }

    private Counter counter(Outcome outcome) {
        return metrics.counter(
                "tenure.api.mail.attempts", "outcome", outcome.name().toLowerCase(Locale.ROOT));
    }
}
