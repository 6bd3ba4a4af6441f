package dev.tenure.identity.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.identity.task.Cleanup;
import dev.tenure.identity.task.IdentityTasks;
import dev.tenure.local.process.Unchecked;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.SealingKey;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.job.MovedClock;
import dev.tenure.registry.job.RecurringTask;
import dev.tenure.registry.job.TaskScheduler;
import dev.tenure.registry.mail.OutboxRepository;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.settings.MailSettings;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetServerOptions;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MailDeliveryTest {
    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private final Vertx vertx = Vertx.vertx();
    private final MovedClock clock = new MovedClock();
    private final SimpleMeterRegistry metrics = new SimpleMeterRegistry();
    private final SealingKey key = SealingKey.parse(SampleRows.key(2), List.of());
    private final TestMailbox mailbox = new TestMailbox();
    private final ScriptedSmtpServer scripted = new ScriptedSmtpServer(vertx, new NetServerOptions());
    private final List<MailDelivery> replicas = new ArrayList<>();

    @AfterEach
    void stop() {
        replicas.forEach(MailDelivery::close);
        mailbox.close();
        vertx.close();
    }

    @Test
    void aMailArrivesAsItWasWritten() throws InterruptedException, MessagingException {
        var message = new SealedMail.Message(
                "owner@example.com", "Hello", "Grüße 日本\n.\nBcc: x@example.com\n" + "x".repeat(1200));
        SealedMail mail = SealedMail.of(message, key);
        registry.database.execute(TransactionScope.accounts(), mail::addToOutbox);

        replica(mailbox.settings()).poll();

        awaitOutcomes("sent", 1);
        assertThat(mailbox.messages()).containsExactly(message);
        MimeMessage received = mailbox.received().get(0);
        assertThat(received.getHeader("Message-ID")).containsExactly("<" + mail.id() + "@example.com>");
        assertThat(received.getFrom()[0]).hasToString("Tenure <no-reply@example.com>");
        assertThat(registry.query("SELECT mail_id FROM mail_outbox")).isEmpty();
    }

    @Test
    void twoReplicasSendEachMailOnce() throws Exception {
        IntStream.range(0, 40).forEach(number -> add("user" + number, key));
        List<MailDelivery> two = List.of(replica(mailbox.settings()), replica(mailbox.settings()));

        SampleRows.together(
                2,
                number -> Unchecked.get(() -> {
                    two.get(number).poll();
                    return true;
                }));

        awaitOutcomes("sent", 40);
        assertThat(mailbox.messages()).hasSize(40).doesNotHaveDuplicates();
    }

    @Test
    void anOutageLosesNoMailAndWaitingCostsNoWrite() throws InterruptedException {
        scripted.answers.put("MAIL FROM", "421 down");
        MailDelivery delivery = scriptedReplica();
        add("owner", key);
        delivery.poll();
        awaitOutcomes("deferred", 1);

        String before = registry.writeMark();
        delivery.poll();
        delivery.updateMetrics();
        assertThat(registry.writeMark()).isEqualTo(before);
        assertThat(metrics.get("tenure.api.mail.waiting").gauge().value()).isEqualTo(1);

        clock.advance(Duration.ofDays(4));
        delivery.poll();
        awaitOutcomes("deferred", 2);
        scripted.answers.clear();
        clock.advance(Duration.ofSeconds(4));
        delivery.poll();
        awaitOutcomes("sent", 1);
    }

    @Test
    void badMailHoldsUpNoOtherAndOnlyAnUnknownRecipientIsGivenUpAtOnce() throws InterruptedException {
        scripted.answers.putAll(Map.of(
                "<silent@",
                ScriptedSmtpServer.SILENCE,
                "<unknown@",
                "550 5.1.1 no such user",
                "<full@",
                "452 4.2.2 full",
                "<relayed@",
                "554 5.7.1 relay access denied"));
        Stream.of("silent", "unknown", "full", "relayed").forEach(name -> add(name, key));
        add("sealed", SealingKey.parse(SampleRows.key(3), List.of()));
        add("owner", key);

        scriptedReplica().poll();

        awaitOutcomes("sent", 1);
        awaitOutcomes("refused", 1);
        awaitOutcomes("deferred", 3);
        assertThat(registry.query("SELECT mail_id FROM mail_outbox")).hasSize(4);
    }

    @Test
    void mailIsGivenUpAfterFiveDays() throws InterruptedException {
        scripted.answers.put("RCPT", "450 later");
        MailDelivery delivery = scriptedReplica();
        add("owner", key);
        delivery.poll();
        awaitOutcomes("deferred", 1);

        clock.advance(Duration.ofDays(5).plusSeconds(1));
        delivery.poll();

        awaitOutcomes("expired", 1);
        assertThat(registry.query("SELECT mail_id FROM mail_outbox")).isEmpty();
    }

    @Test
    void anotherReplicaSendsTheMailOfOneThatWasKilled() throws InterruptedException {
        add("owner", key);
        new OutboxRepository(registry.database)
                .claim(clock.instant(), clock.instant().plusSeconds(180));
        MailDelivery other = replica(mailbox.settings());
        other.poll();
        assertThat(registry.query("SELECT attempts FROM mail_outbox")).containsExactly("1");

        clock.advance(Duration.ofMinutes(3));
        other.poll();

        awaitOutcomes("sent", 1);
    }

    @Test
    void aStartedReplicaSendsMailAndCleansUpHourlyThoughOneCleanupFails() {
        List<Instant> runs = new CopyOnWriteArrayList<>();
        Cleanup broken = now -> {
            throw new IllegalStateException("broken");
        };
        List<RecurringTask> hourly = List.of(IdentityTasks.hourly(List.<Cleanup>of(broken, runs::add), clock));
        try (var tasks = new IdentityTasks(
                        replica(mailbox.settings()), new TaskScheduler(registry.database, hourly, clock));
                var other = new TaskScheduler(registry.database, hourly, clock)) {
            add("owner", key);
            tasks.start();
            awaitOutcomes("sent", 1);
            await().until(() -> !registry.query("SELECT 1 FROM scheduled_task WHERE last_success IS NOT NULL")
                    .isEmpty());
            other.poll();

            clock.advance(Duration.ofHours(1));
            other.poll();

            await().untilAsserted(() -> assertThat(runs).containsExactly(MovedClock.START, clock.instant()));
        }
    }

    private MailDelivery scriptedReplica() {
        return replica(TestMailbox.settings("smtp://127.0.0.1:" + scripted.port()));
    }

    private MailDelivery replica(MailSettings settings) {
        var delivery = new MailDelivery(registry.database, key, new SmtpClient(vertx, settings), metrics, clock);
        replicas.add(delivery);
        return delivery;
    }

    private void add(String name, SealingKey sealedWith) {
        SealedMail mail = SealedMail.of(new SealedMail.Message(name + "@example.com", "Hello", "Text"), sealedWith);
        registry.database.execute(TransactionScope.accounts(), mail::addToOutbox);
    }

    private void awaitOutcomes(String outcome, int count) {
        await().untilAsserted(() -> assertThat(metrics.counter("tenure.api.mail.attempts", "outcome", outcome)
                        .count())
                .isEqualTo(count));
    }
}
