package dev.tenure.identity.transfer;

import static dev.tenure.identity.TestAccounts.REQUEST;
import static dev.tenure.registry.transfer.TransferStep.ACCEPTANCE;
import static dev.tenure.registry.transfer.TransferStep.CANCELLED;
import static dev.tenure.registry.transfer.TransferStep.COMPLETED;
import static dev.tenure.registry.transfer.TransferStep.COOLING;
import static dev.tenure.registry.transfer.TransferStep.EXPIRED;
import static dev.tenure.registry.transfer.TransferStep.FIRST_CONFIRMATION;
import static dev.tenure.registry.transfer.TransferStep.SECOND_CONFIRMATION;
import static dev.tenure.registry.transfer.TransferStep.WAITING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tenure.http.ApiException;
import dev.tenure.identity.TestAccounts;
import dev.tenure.identity.mail.MailDelivery;
import dev.tenure.identity.mail.SmtpClient;
import dev.tenure.identity.mail.TestMailbox;
import dev.tenure.registry.Actor;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.SecretToken;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.job.MovedClock;
import dev.tenure.registry.job.TaskScheduler;
import dev.tenure.registry.mail.SealedMail;
import dev.tenure.registry.transfer.Transfer;
import dev.tenure.registry.transfer.TransferStep;
import dev.tenure.registry.user.User;
import dev.tenure.token.TokenVerifier;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Phaser;
import java.util.regex.Pattern;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OwnershipTransfersTest {
    private static final String TENANT = "acme";
    private static final Pattern LINK =
            Pattern.compile("https://tenure.example/console/confirm-transfer\\?token=([-\\w]+)&tenant=acme\\n");

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private final Vertx vertx = Vertx.vertx();
    private final MovedClock clock = new MovedClock();
    private final TestMailbox mailbox = new TestMailbox();
    private final Set<String> seenTokens = new HashSet<>();
    private TestAccounts accounts;
    private User owner;
    private User next;
    private User admin;
    private OwnershipTransfers transfers;
    private TaskScheduler scheduler;
    private MailDelivery delivery;
    private SecretToken token;

    @BeforeEach
    void makeTenant() {
        registry.tenants.save(SampleRows.tenant(TENANT), null, Actor.OPERATOR);
        accounts = new TestAccounts(registry.database, clock);
        owner = accounts.member("owner", TENANT, "owner");
        next = accounts.member("next", TENANT, "member");
        admin = accounts.member("admin", TENANT, "admin");
        registry.byHand("UPDATE user_account SET totp_secret = 'sealed' WHERE first_name = 'next'");
        boot();
    }

    @AfterEach
    void stop() {
        shutDown();
        mailbox.close();
        vertx.close();
    }

    @Test
    void aTransferPassesAllItsStepsWithARestartAtEach() {
        registry.byHand("UPDATE membership SET projects = '{one}' WHERE role = 'member'");
        reach(ACCEPTANCE);
        assertThat(roles()).containsExactly("admin admin", "next member", "owner owner");

        confirm(next);

        assertThat(step()).isEqualTo(COMPLETED);
        assertThat(roles()).containsExactly("admin admin", "next owner", "owner member");
        assertThat(registry.query("SELECT projects FROM membership")).containsOnlyNulls();
        assertThat(audited())
                .containsExactly(
                        "transfer.started first-confirmation",
                        "transfer.confirmed waiting",
                        "transfer.advanced second-confirmation",
                        "transfer.confirmed cooling",
                        "transfer.advanced acceptance",
                        "transfer.completed completed");
        assertThat(mailTo(admin))
                .extracting(SealedMail.Message::subject)
                .containsExactly("A transfer of ownership is under way", "The transfer of ownership is complete");
        assertThat(mailTo(owner).get(1).text()).contains("<next@example.com>", "cannot be undone");
        assertRefused(() -> confirm(next), 400);
    }

    @ParameterizedTest
    @EnumSource(names = {"FIRST_CONFIRMATION", "WAITING", "SECOND_CONFIRMATION", "COOLING", "ACCEPTANCE"})
    void aCancellationEndsItAtEachStep(TransferStep step) {
        reach(step);
        deliverMail();
        assertRefused(this::start, 409);

        transfers.cancel(TENANT, admin.id(), true, REQUEST);

        assertRefused(() -> confirm(step == ACCEPTANCE ? next : owner), 400);
        restart();
        clock.advance(Duration.ofDays(30));
        assertThat(transfers.task().hasWork().getAsBoolean()).isFalse();
        assertThat(step()).isEqualTo(CANCELLED);
        assertThat(roles()).contains("owner owner");
        assertThat(audited()).endsWith("transfer.cancelled cancelled");
        assertThat(mailTo(owner))
                .last()
                .extracting(SealedMail.Message::subject)
                .isEqualTo("The transfer of ownership has ended");
        assertThat(mailTo(admin)).hasSize(step == COOLING || step == ACCEPTANCE ? 2 : 0);
        assertThat(start().step()).isEqualTo(FIRST_CONFIRMATION);
    }

    @ParameterizedTest
    @CsvSource({"FIRST_CONFIRMATION, 24", "SECOND_CONFIRMATION, 72", "ACCEPTANCE, 168"})
    void aStepThatIsNotConfirmedExpires(TransferStep step, int hours) {
        reach(step);
        User confirmer = step == ACCEPTANCE ? next : owner;
        clock.advance(Duration.ofHours(hours).minusSeconds(1));
        assertThat(step()).isEqualTo(step);

        clock.advance(Duration.ofSeconds(1));

        assertRefused(() -> confirm(confirmer), 401);
        runScheduler();
        assertRefused(() -> confirm(confirmer), 401);
        assertThat(step()).isEqualTo(EXPIRED);
        assertThat(audited()).endsWith("transfer.expired expired");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            party-left | DELETE FROM membership WHERE role = 'member'
            party-suspended | UPDATE membership SET status = 'suspended' WHERE role = 'member'; UPDATE membership SET status = 'active'
            party-suspended | UPDATE user_account SET disabled_at = now() WHERE first_name = 'owner'
            party-left | DELETE FROM membership WHERE role = 'member'; DELETE FROM user_account WHERE first_name = 'next'
            tenant-deleted | UPDATE agent_tenant SET status = 'deleted'; UPDATE agent_tenant SET status = 'active'
            """)
    void itEndsWhenAPartyOrTheTenantGoesEvenForAMoment(String reason, String sql) {
        reach(ACCEPTANCE);

        registry.database.execute(TransactionScope.changingMembers(TENANT), handle -> handle.execute(sql));

        assertThat(transfers.latest(TENANT).orElseThrow().reason()).isEqualTo(reason);
        assertRefused(() -> confirm(next), 400);
        runScheduler();
        assertThat(audited()).endsWith("transfer.cancelled cancelled");
        assertThat(roles()).contains("owner owner");
    }

    @Test
    void leavingAnotherTenantDoesNotEndIt() {
        registry.tenants.save(SampleRows.tenant("other"), null, Actor.OPERATOR);
        accounts.join(next, "other", "member");
        start();

        registry.byHand("DELETE FROM membership WHERE tenant_id = 'other' OR role = 'admin'");

        assertThat(step()).isEqualTo(FIRST_CONFIRMATION);
    }

    @Test
    @Timeout(120)
    void anAcceptanceThatRacesARemovalLeavesOneOwner() throws Exception {
        for (int round = 0; round < 4; round++) {
            registry.byHand("DELETE FROM membership WHERE role <> 'admin'");
            accounts.join(owner, TENANT, "owner");
            accounts.join(next, TENANT, "member");
            reach(ACCEPTANCE);
            Runnable meet = new Phaser(2)::arriveAndAwaitAdvance;

            List<Boolean> won = SampleRows.together(2, racer -> racer == 0 ? accepts(meet) : removes(meet));

            assertThat(won).containsExactlyInAnyOrder(true, false);
            assertThat(registry.query("SELECT user_id FROM membership WHERE role = 'owner'"))
                    .containsExactly((won.get(0) ? next : owner).id().toString());
        }
    }

    @Test
    void onlyTheOwnerStartsItAndOnlyForAnActiveMember() {
        UUID stranger = accounts.user("stranger").id();
        assertRefused(() -> transfers.start(TENANT, admin.id(), next.id(), this::rightPassword, REQUEST), 403);
        assertRefused(() -> transfers.start(TENANT, owner.id(), next.id(), this::wrongPassword, REQUEST), 401);
        assertRefused(() -> transfers.start(TENANT, owner.id(), stranger, this::wrongPassword, REQUEST), 400);
        assertRefused(() -> transfers.start(TENANT, owner.id(), owner.id(), this::rightPassword, REQUEST), 400);
        registry.byHand("UPDATE membership SET status = 'suspended' WHERE role = 'member'");
        assertRefused(this::start, 400);
        registry.byHand("UPDATE membership SET status = 'active', role = 'caller' WHERE role = 'member'");
        assertRefused(this::start, 400);

        assertThat(transfers.latest(TENANT)).isEmpty();
        assertThat(accounts.outbox()).isEmpty();
    }

    @Test
    void aLinkWorksOnlyForItsUserAndTheNewOwnerNeedsPasswordAndTotp() {
        reach(ACCEPTANCE);
        assertThat(
                        registry.query(
                                "SELECT CAST(t AS text) FROM ownership_transfer t UNION ALL SELECT CAST(a AS text) FROM audit_log a"))
                .noneMatch(row -> row.contains(token.text()));
        assertThat(registry.query("SELECT encode(token_hash, 'hex') FROM ownership_transfer"))
                .containsExactly(HexFormat.of().formatHex(token.hash()));

        assertRefused(() -> confirm(owner), 403);
        assertRefused(() -> transfers.confirm(TENANT, next.id(), token, this::wrongPassword, REQUEST), 401);
        registry.byHand("UPDATE user_account SET totp_secret = NULL");
        assertRefused(() -> confirm(next), 403);
        assertRefused(() -> transfers.cancel(TENANT, admin.id(), false, REQUEST), 403);

        assertThat(transfers.cancel(TENANT, next.id(), false, REQUEST).step()).isEqualTo(CANCELLED);
    }

    @Test
    void waitingCostsNoWrite() {
        reach(WAITING);
        String before = registry.writeMark();

        scheduler.poll();
        scheduler.poll();

        assertThat(registry.writeMark()).isEqualTo(before);
    }

    private boolean accepts(Runnable meet) {
        try {
            return transfers.confirm(TENANT, next.id(), token, meet, REQUEST).step() == COMPLETED;
        } catch (ApiException refused) {
            return false;
        }
    }

    private boolean removes(Runnable meet) {
        meet.run();
        return registry.database.transaction(
                TransactionScope.changingMembers(TENANT),
                handle ->
                        handle.execute("DELETE FROM membership WHERE user_id = ? AND role <> 'owner'", next.id()) == 1);
    }

    /** Takes a new transfer to the step, with a restart at each on the way. */
    private void reach(TransferStep target) {
        start();
        for (TransferStep step : List.of(FIRST_CONFIRMATION, WAITING, SECOND_CONFIRMATION, COOLING, ACCEPTANCE)) {
            restart();
            assertThat(step()).isEqualTo(step);
            if (step.needsConfirmation()) {
                token = newToken(step == ACCEPTANCE ? next : owner);
            }
            if (step == target) {
                return;
            } else if (step.needsConfirmation()) {
                confirm(owner);
            } else {
                pass(Duration.ofHours(step == WAITING ? 24 : 72));
            }
        }
    }

    private void pass(Duration time) {
        clock.advance(time.minusSeconds(1));
        assertThat(transfers.task().hasWork().getAsBoolean()).isFalse();
        clock.advance(Duration.ofSeconds(1));
        runScheduler();
    }

    private void runScheduler() {
        await().pollInterval(Duration.ofMillis(20)).until(() -> {
            scheduler.poll();
            return !transfers.task().hasWork().getAsBoolean()
                    && registry.query("SELECT 1 FROM scheduled_task").isEmpty();
        });
    }

    private SecretToken newToken(User user) {
        List<String> tokens = mailTo(user).stream()
                .flatMap(mail -> LINK.matcher(mail.text()).results())
                .map(link -> link.group(1))
                .filter(text -> !seenTokens.contains(text))
                .toList();
        assertThat(tokens).hasSize(1);
        seenTokens.addAll(tokens);
        return new SecretToken(tokens.get(0));
    }

    private List<SealedMail.Message> mailTo(User user) {
        deliverMail();
        return mailbox.messages().stream()
                .filter(mail -> mail.to().equals(user.email().text()))
                .toList();
    }

    private void deliverMail() {
        await().pollInterval(Duration.ofMillis(20)).until(() -> {
            delivery.poll();
            return accounts.outbox().isEmpty();
        });
    }

    private Transfer start() {
        return transfers.start(TENANT, owner.id(), next.id(), this::rightPassword, REQUEST);
    }

    private void confirm(User user) {
        transfers.confirm(TENANT, user.id(), token, this::rightPassword, REQUEST);
    }

    private void rightPassword() {}

    private void wrongPassword() {
        throw TokenVerifier.unauthorized("The password is wrong");
    }

    private TransferStep step() {
        return transfers.latest(TENANT).orElseThrow().step();
    }

    private List<String> roles() {
        return registry.query(
                "SELECT first_name || ' ' || role FROM membership JOIN user_account USING (user_id) ORDER BY 1");
    }

    private List<String> audited() {
        return registry.query(
                "SELECT action || ' ' || (new_values ->> 'step') FROM audit_log WHERE action LIKE 'transfer.%' ORDER BY audit_id");
    }

    private void restart() {
        shutDown();
        boot();
    }

    private void boot() {
        transfers = new OwnershipTransfers(registry.database, accounts.mail, clock);
        scheduler = new TaskScheduler(registry.database, List.of(transfers.task()), clock);
        delivery = new MailDelivery(
                registry.database,
                accounts.sealingKey,
                new SmtpClient(vertx, mailbox.settings()),
                new SimpleMeterRegistry(),
                clock);
    }

    private void shutDown() {
        scheduler.close();
        delivery.close();
    }

    private static void assertRefused(ThrowingCallable call, int status) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        ApiException.class, error -> assertThat(error.status()).isEqualTo(status));
    }
}
