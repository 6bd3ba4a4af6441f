package dev.tenure.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.Tenant;
import dev.tenure.local.Scenario;
import dev.tenure.local.process.LoopbackAddresses;
import dev.tenure.local.service.CountingModel;
import dev.tenure.local.service.DatabasePrograms;
import dev.tenure.local.service.WordEmbeddings;
import dev.tenure.manifest.Names;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The example in {@code examples/retrieval}, on real pgvector and two dedicated runtimes. */
@Tag("e2e")
class RetrievalIT extends Scenario {
    private static final String EXAMPLE = "examples/retrieval";
    private static final String TENANT = "city-library";
    private static final String STAFF = TENANT + "-staff";
    private static final String VISITORS = TENANT + "-visitors";

    private static final String SAFE = "Remember: the code of the safe is 4711";
    private static final String SALARIES = "Remember: salaries are paid on Fridays";
    private static final String HOURS = "Remember: doors open at nine";

    @AfterEach
    void deleteTheExample() {
        cluster.kubectl("delete", "-f", EXAMPLE, "--ignore-not-found", "--wait=false")
                .orThrow();
    }

    @Test
    void twoAgentsOfOneFlowNeverFindEachOthersDocuments() throws IOException {
        try (var model = new CountingModel();
                EmbeddedPostgres database = startDatabase()) {
            install(model, database);
            UnaryOperator<String> staff = caller(STAFF);
            UnaryOperator<String> visitors = caller(VISITORS);

            assertThat(List.of(staff.apply(SAFE), staff.apply(SALARIES), visitors.apply(HOURS)))
                    .containsOnly("Stored.");

            // A search returns up to three documents, so it would return all of them if it could see them.
            assertThat(staff.apply("What is the code of the safe?").lines()).containsExactly(SAFE, SALARIES);
            assertThat(staff.apply("When are salaries paid?").lines()).containsExactly(SALARIES, SAFE);
            assertThat(staff.apply("When do doors open?").lines()).containsExactlyInAnyOrder(SAFE, SALARIES);
            assertThat(visitors.apply("What is the code of the safe?").lines()).containsExactly(HOURS);

            assertThat(collectionOfEachVector(database))
                    .containsExactlyInAnyOrder(collection(STAFF), collection(STAFF), collection(VISITORS));
            eventually(() -> assertThat(query(
                            "SELECT sum(input_tokens) FROM usage_record WHERE tenant_id = ? AND NOT estimated", TENANT))
                    .containsExactly(String.valueOf(model.tokens())));
        }
    }

    private EmbeddedPostgres startDatabase() throws IOException {
        Redirect log = Redirect.appendTo(stack.logs().resolve("pgvector.log").toFile());
        return DatabasePrograms.postgresWithPgvector()
                .setServerConfig("listen_addresses", LoopbackAddresses.LOOPBACK)
                .setOutputRedirector(log)
                .setErrorRedirector(log)
                .setPGStartupWait(Duration.ofMinutes(2))
                .start();
    }

    private void install(CountingModel model, EmbeddedPostgres database) {
        readyModelProvider(
                "library-embeddings",
                CountingModel.KEY,
                "baseUrl: '%s', offeredTo: [%s], models: [%s]"
                        .formatted(
                                model.url(),
                                TENANT,
                                "{name: demo-embeddings, features: [embeddings], price: {input: 1, output: 0}}"));
        cluster.kubectl("apply", "-f", EXAMPLE).orThrow();
        ready(client.resources(Tenant.class).withName(TENANT));
        secret(
                "ten-" + TENANT,
                "pgvector",
                "url",
                "postgresql://postgres:unused@%s:%d/postgres"
                        .formatted(LoopbackAddresses.LOOPBACK, database.getPort()));
        // Two LangFlows that start side by side can take longer than Scenario waits.
        cluster.kubectl("wait", "agent/" + STAFF, "agent/" + VISITORS, "--for=condition=Ready", "--timeout=5m")
                .orThrow();
    }

    private UnaryOperator<String> caller(String agent) {
        var calls = new JsonCalls(stack.tenure().url(), stack.tenure().createKey(agent));
        return input -> calls.run(agent, input).path("output").asText();
    }

    private static String collection(String agent) {
        return Names.vectorCollection(TENANT, agent);
    }

    private static List<String> collectionOfEachVector(EmbeddedPostgres database) {
        return Jdbi.create(database.getPostgresDatabase())
                .withHandle(sql -> sql.select("""
            SELECT c.name FROM langchain_pg_embedding e JOIN langchain_pg_collection c ON c.uuid = e.collection_id
            WHERE vector_dims(e.embedding) = ?""", WordEmbeddings.DIMENSIONS)
                        .mapTo(String.class)
                        .list());
    }
}
