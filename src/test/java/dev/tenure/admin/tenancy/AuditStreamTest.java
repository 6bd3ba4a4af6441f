package dev.tenure.admin.tenancy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tenure.registry.Actor;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.audit.AuditRepository;
import dev.tenure.registry.audit.AuditRepository.Batch;
import dev.tenure.registry.audit.AuditRepository.Filter;
import dev.tenure.registry.audit.AuditRepository.Position;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AuditStreamTest {
    private static final Filter ALL = new Filter(null, null, null, null, null, null);

    @RegisterExtension
    final TestRegistry registry = new TestRegistry();

    private final Vertx vertx = Vertx.vertx();
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final AtomicInteger ended = new AtomicInteger();
    private AuditRepository audit;

    @BeforeEach
    void addARowOfAnotherTenant() {
        audit = new AuditRepository(registry.database);
        audit.recordExport("other", "csv", ALL, Actor.OPERATOR);
    }

    @AfterEach
    void stop() {
        vertx.close();
    }

    @Test
    void everyMatchingRowComesOnceThoughAllHaveOneTime() throws Exception {
        addRows(5000, 10);
        var even = new Filter("action.0", null, null, null, null, null);

        String body = client.send(
                        serve(AuditFormat.JSONL, before -> audit.readBefore("acme", even, before)),
                        BodyHandlers.ofString())
                .body();

        assertThat(body.lines()
                        .map(line -> SqlValues.parse(line).path("subject").asInt())
                        .toList())
                .isEqualTo(IntStream.range(0, 2500)
                        .mapToObj(index -> 5000 - 2 * index)
                        .toList());
    }

    @Test
    void csvKeepsUsersTextAsTextAndTheExportIsAudited() throws Exception {
        audit.recordExport(
                "acme",
                "csv",
                new Filter(null, "a\0b", null, null, null, null),
                new Actor("=1+1", null, "@x", "a,b", "\t-2\r\n\"q\""));

        String body = client.send(
                        serve(AuditFormat.CSV, before -> audit.readBefore("acme", ALL, before)),
                        BodyHandlers.ofString())
                .body();

        assertThat(body)
                .startsWith("occurredAt,tenantId,action,")
                .contains(",acme,audit.exported,acme,,\"{", "\"\"actor\"\":\"\"a\uFFFDb\"\"")
                .endsWith(",'=1+1,,'@x,\"a,b\",\"'\t-2\r\n\"\"q\"\"\"\r\n");
    }

    @Test
    void aBatchOfLargeRowsIsSmall() {
        addRows(50, 100_000);

        assertThat(audit.readBefore("acme", ALL, Position.END).entries()).hasSize(3);
    }

    @Test
    void aFailureMidwayBreaksTheDownload() {
        addRows(1500, 10);
        HttpRequest request = serve(AuditFormat.CSV, before -> {
            if (!before.equals(Position.END)) {
                throw new IllegalStateException("the registry is down");
            }
            return audit.readBefore("acme", ALL, before);
        });

        assertThatThrownBy(() -> client.send(request, BodyHandlers.ofString())).isInstanceOf(IOException.class);
        await().until(() -> ended.get() == 1);
    }

    @Test
    void anEndlessLogIsReadOnlyAsFastAsItsClientAndEndsWhenThatLeaves() throws Exception {
        addRows(3, 100_000);
        var endless = new Batch(audit.readBefore("acme", ALL, Position.END).entries(), Position.END);
        var reads = new AtomicInteger();
        HttpRequest request = serve(AuditFormat.JSONL, before -> {
            reads.incrementAndGet();
            return endless;
        });

        try (InputStream body =
                client.send(request, BodyHandlers.ofInputStream()).body()) {
            assertThat(body.read()).isEqualTo('{');
            var last = new AtomicInteger(-1);
            await().pollInterval(Duration.ofMillis(300)).until(() -> last.getAndSet(reads.get()) == reads.get());
            assertThat(reads).hasValueLessThan(200);
            assertThat(ended).hasValue(0);
        }

        await().until(() -> ended.get() == 1);
    }

    @Test
    void aTreeHasTwoExportsAtOnce() {
        var slots = new ExportSlots();
        Stream.of("acme", "acme", "other").forEach(slots::take);
        assertThatThrownBy(() -> slots.take("acme")).hasMessageContaining("Too many exports");

        slots.release("acme");

        slots.take("acme");
    }

    private void addRows(int count, int size) {
        registry.byHand("""
                INSERT INTO audit_log (tenant_id, occurred_at, action, subject_id, new_values, actor)
                SELECT 'acme', now(), 'action.' || n %% 2, n, jsonb_build_object('text', repeat('x', %d)), 'test' FROM generate_series(1, %d) n
                """.formatted(size, count));
    }

    private HttpRequest serve(AuditFormat format, Function<Position, Batch> log) {
        int port = vertx.createHttpServer()
                .requestHandler(request -> {
                    Context eventLoop = vertx.getOrCreateContext();
                    eventLoop.executeBlocking(() -> new AuditStream(eventLoop, request, format, log)
                            .start("audit")
                            .onComplete(done -> ended.incrementAndGet()));
                })
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port)).build();
    }
}
