package dev.tenure.operator.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.ModelProviderStatus;
import dev.tenure.crd.ModelProviderStatus.Health;
import dev.tenure.crd.Phase;
import dev.tenure.crd.Tenant;
import dev.tenure.local.process.Unchecked;
import dev.tenure.operator.ReconcilerFixture;
import dev.tenure.operator.reconcile.StatusReport;
import dev.tenure.operator.reconcile.WorkQueue;
import dev.tenure.operator.reconcile.WorkQueues;
import dev.tenure.operator.sync.RegistrySweep;
import dev.tenure.registry.Actor;
import dev.tenure.registry.MasterKey;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.maintenance.MasterKeyRotation;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderQueries;
import dev.tenure.registry.model.ModelProviderRepository;
import dev.tenure.registry.model.ModelProviderRow;
import dev.tenure.registry.model.StoredProvider;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelProviderReconcilerTest extends ReconcilerFixture {
    private static final String DELETED = "deletionTimestamp: '2026-01-06T10:00:00Z'";
    private static final String PAUSED = "annotations: {tenure.dev/paused: 'true'}";
    private static final String OLD = "https://127.0.0.1:1/v1";
    private static final String NEW = "https://127.0.0.1:2/v1";
    private static final String MODELS = "models: [{name: small, price: {input: 0.10, output: 1e-1}}]";
    private static final String EVERYONE = "offeredTo: ['*']";

    @BeforeEach
    void addSecrets() {
        putSecret("tenure-flows", "key", "sk-first\r\n", "");
        putSecret("ten-acme", "key", "sk-own", "");
    }

    @Test
    void aNewProviderGetsARowWithItsKeySealedAndLaterPassesWriteNothing() {
        apply(OLD, "key", EVERYONE);

        ModelProviderStatus status = reconcileProvider();

        assertThat(conditions(status)).containsExactly("Ready=True/Ready", "RegistrySynced=True/Ready");
        assertThat(served()).containsExactly(OLD + " sk-first");
        assertThat(registry.query("SELECT tenant_id || ' ' || action FROM audit_log"))
                .containsExactly("system model_provider.created");

        writes.clear();
        String mark = registry.writeMark();
        assertThat(reconcileProvider()).isEqualTo(status);
        restartOperator();
        assertThat(reconcileProvider()).isEqualTo(status);
        assertThat(writes).isEmpty();
        assertThat(registry.writeMark()).isEqualTo(mark);
    }

    @Test
    void aChangedKeyIsAuditedWithoutItsValue() {
        ready(EVERYONE);
        putSecret("tenure-flows", "key", "sk-second", "");

        reconcileProvider();

        assertThat(served()).containsExactly(OLD + " sk-second");
        assertThat(registry.query("SELECT CAST(a AS text) FROM audit_log a"))
                .hasSize(2)
                .allSatisfy(
                        row -> assertThat(row).contains("apiKey", "[hidden]").doesNotContain("sk-"));
    }

    @ParameterizedTest
    @CsvSource({
        "'', 1, is empty",
        "sk-é, 1, printable ASCII",
        "'Bearer sk-a', 1, without spaces",
        "'sk-a\nb', 1, one line",
        "k, 8193, over 8 KiB"
    })
    void aKeyThatCannotBeSentStallsAndTheLastKeyStays(String text, int times, String cause) {
        ready(EVERYONE);
        putSecret("tenure-flows", "key", text.repeat(times), "");

        ModelProviderStatus status = reconcileProvider();

        assertThat(conditions(status)).contains("Stalled=True/InvalidSecret");
        assertThat(status.conditions().get(0).message()).contains(cause).doesNotContain("sk-");
        assertThat(served()).containsExactly(OLD + " sk-first");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNewAddressWaitsForItsOwnKeyAndTheOldAddressGetsNoNewKey(boolean restart) {
        ready(EVERYONE);
        if (restart) {
            restartOperator();
        }
        putSecret("tenure-flows", "key", "sk-for-another-address", "");
        apply(NEW, "next", EVERYONE);

        assertThat(conditions(reconcileProvider())).contains("Reconciling=True/SecretNotFound");
        assertThat(served()).containsExactly(OLD + " sk-first");

        putSecret("tenure-flows", "next", "sk-next", "");
        reconcileProvider();
        assertThat(served()).containsExactly(NEW + " sk-next");
    }

    @Test
    void aBadEditStillSuspendsAndNarrowsButDoesNotWiden() {
        applyTenant("parent: reseller");
        ready("offeredTo: [reseller, globex]");
        applyProvider("baseUrl: '%s/chat/completions', suspended: true, offeredTo: [acme, initech], %s"
                .formatted(NEW, MODELS.replace("name: small", "name: small, suspended: true")));

        assertThat(conditions(reconcileProvider()))
                .contains("Stalled=True/InvalidModelProvider", "RegistrySynced=True/Ready");

        ModelProviderSpec spec = stored().get(0).definition().spec();
        assertThat(served()).containsExactly(OLD + " sk-first");
        assertThat(spec.offeredTo()).containsExactly("acme");
        assertThat(spec.suspended()).isTrue();
        assertThat(spec.models().get(0).suspended()).isTrue();

        String mark = registry.writeMark();
        reconcileProvider();
        assertThat(registry.writeMark()).isEqualTo(mark);
    }

    @Test
    void aPausedProviderTakesASuspensionAndNoOtherChange() {
        ready(EVERYONE);
        setProviderMetadata(PAUSED);
        assertThat(conditions(reconcileProvider())).contains("Ready=True/Ready", "Paused=True/Paused");

        apply(NEW, "key", "suspended: true, " + EVERYONE);

        assertThat(conditions(reconcileProvider())).contains("Ready=False/Paused");
        assertThat(served()).containsExactly(OLD + " sk-first");
        assertThat(rowStates()).containsExactly("suspended key");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TRUNCATE model_provider",
                "UPDATE model_provider SET spec = '7'",
                "UPDATE model_provider SET sealed_key = '77'",
                "UPDATE model_provider SET status = 'deleted'",
                "UPDATE model_provider SET resource_uid = '77'",
                "UPDATE model_provider SET resource_generation = 77"
            })
    void aLostOrEditedRowIsRepaired(String damage) {
        ready(EVERYONE);
        List<ModelProviderRow> before = rows();
        registry.byHand(damage);

        bean(RegistrySweep.class).readRows();

        assertThat(conditions(reconcileProvider())).contains("Ready=True/Ready");
        assertThat(rows()).isEqualTo(before);
    }

    @Test
    void aKeyThatCannotBeDecryptedIsNotReplacedByNoKey() {
        ready(EVERYONE);
        registry.byHand("UPDATE model_provider SET sealed_key = '77'");
        restartOperator();
        apply(OLD, "absent", "offeredTo: [acme]");

        reconcileProvider();

        assertThat(stored().get(0).definition().spec().offeredTo()).containsExactly("acme");
        assertThat(stored().get(0).keyUnreadable()).isTrue();
    }

    @Test
    void deletionErasesTheKeyEvenWhilePaused() {
        ready(EVERYONE);
        setProviderMetadata(PAUSED + ", " + DELETED);

        reconcileProvider();
        assertThat(rowStates()).containsExactly("deleted no key");
        assertThat(isReleased(ModelProvider.class, "cloud")).isFalse();

        setProviderMetadata("annotations: {tenure.dev/paused: 'false'}");
        reconcileProvider();
        assertThat(isReleased(ModelProvider.class, "cloud")).isTrue();
        assertThat(registry.actions()).containsExactly("model_provider.created", "model_provider.deleted");
    }

    @Test
    void aProviderThatWasDeletedUnseenDoesNotServeForAStalledNamesake() {
        ready(EVERYONE);
        loseProvider();
        apply(NEW, "absent", EVERYONE);

        assertThat(conditions(reconcileProvider())).contains("RegistrySynced=False/NotRegistered");
        assertThat(rowStates()).containsExactly("deleted no key");
    }

    @Test
    void anOwnProviderServesOnlyWhileItsTenantExists() {
        apply(OLD, "key", "tenant: acme");
        assertThat(conditions(reconcileProvider())).contains("Reconciling=True/TenantNotFound");
        assertThat(rowStates()).isEmpty();

        addTenant("");
        reconcileProvider();
        assertThat(served()).containsExactly(OLD + " sk-own");

        Tenant tenant = cluster.tenants().remove("acme");
        assertThat(conditions(reconcileProvider())).contains("Reconciling=True/TenantNotFound");
        assertThat(rowStates()).containsExactly("deleted no key");

        cluster.tenants().put("acme", tenant);
        assertThat(conditions(reconcileProvider())).contains("Ready=True/Ready");
        assertThat(served()).containsExactly(OLD + " sk-own");
    }

    @ParameterizedTest
    @CsvSource({"Retain, false", "Delete, true"})
    void aTenantTakesItsProvidersWithItOnlyUnderPolicyDelete(String policy, boolean deleted) {
        addTenant("deletionPolicy: " + policy);
        ready("tenant: acme");
        setTenantMetadata(DELETED);

        reconcileTenant();

        assertThat(writes.contains("DELETE /apis/tenure.dev/v1/modelproviders/cloud"))
                .isEqualTo(deleted);
    }

    @ParameterizedTest
    @CsvSource({"other, " + OLD + ", another model provider", "cloud, " + NEW + ", another address"})
    void aSecretOfTheApiServesOnlyItsProviderAndAddress(String madeFor, String address, String cause) {
        addTenant("");
        putApiSecret("model-key-a", madeFor, address);
        apply(OLD, "model-key-a", "tenant: acme");

        ModelProviderStatus status = reconcileProvider();

        assertThat(conditions(status)).contains("Stalled=True/SecretNotAllowed");
        assertThat(status.conditions().get(0).message()).contains(cause);
        assertThat(rowStates()).isEmpty();
    }

    @Test
    void aProviderOfTheApiUsesOnlyASecretOfTheApiAndTakesItsSecretsWithIt() {
        addTenant("");
        putApiSecret("model-key-a", "cloud", OLD);
        putApiSecret("model-key-left-over", "cloud", NEW);
        putApiSecret("model-key-foreign", "other", OLD);
        apply(OLD, "key", "tenant: acme");
        setProviderMetadata("annotations: {tenure.dev/secret-from-api: 'true'}");
        assertThat(conditions(reconcileProvider())).contains("Stalled=True/SecretNotAllowed");

        apply(OLD + "/", "model-key-a", "tenant: acme");
        reconcileProvider();
        assertThat(served()).containsExactly(OLD + " sk-api");

        setProviderMetadata(DELETED);
        reconcileProvider();
        assertThat(writes)
                .filteredOn(write -> write.startsWith("DELETE"))
                .containsExactlyInAnyOrder(
                        "DELETE /api/v1/namespaces/ten-acme/secrets/model-key-a",
                        "DELETE /api/v1/namespaces/ten-acme/secrets/model-key-left-over");
    }

    @Test
    void anAgentCannotReadASecretOfTheApi() {
        addTenant("plan: enterprise");
        putApiSecret("model-key-a", "cloud", OLD);
        addFlow("echo", Unchecked.get(() -> Files.readString(Path.of("src/test/resources/flows/echo.json"))));

        for (String use : List.of("variables: [{name: KEY, secretKeyRef: %s}]", "runtime: {databaseSecretRef: %s}")) {
            applyAgent("flow: {configMap: echo}, " + use.formatted("{name: model-key-a, key: apiKey}"));

            assertThat(conditions(reconcileAgent())).as(use).contains("Stalled=True/SecretNotAllowed");
        }
    }

    @Test
    void aFailedCheckShowsBesideReadyAndOnlyAChangedResultIsWritten() {
        ready(EVERYONE);
        List<String> queued = new CopyOnWriteArrayList<>();
        WorkQueue<ModelProvider> queue = bean(WorkQueues.class).providers;
        queue.setEventHandler(
                event -> queued.add(event.getRelatedCustomResourceID().getName()));
        queue.start();
        registry.byHand("""
                INSERT INTO model_provider_check (
                    tenant_id, model_provider_id, resource_uid, healthy, problem, unlisted_models, missing_models)
                SELECT tenant_id, model_provider_id, resource_uid, false, 'it refused the key',
                    ARRAY(SELECT repeat('m', 300) || n FROM generate_series(1, 250) n) || '{small, large}', '{small, gone}'
                FROM model_provider
                """);
        await().until(() -> queued.contains("cloud"));

        ModelProviderStatus status = reconcileProvider();

        assertThat(status.phase()).isEqualTo(Phase.READY);
        assertThat(status.health()).isEqualTo(Health.UNHEALTHY);
        assertThat(conditions(status)).contains("Ready=True/Ready", "Healthy=False/HealthCheckFailed");
        assertThat(StatusReport.find(status, "Healthy").orElseThrow().message()).isEqualTo("it refused the key");
        assertThat(status.unlistedModels()).hasSize(200).startsWith("large").allMatch(name -> name.length() <= 256);
        assertThat(status.missingModels()).containsExactly("small");

        writes.clear();
        registry.byHand("UPDATE model_provider_check SET checked_at = now(), latency_ms = 9, score = 0.5");
        reconcileProvider();
        registry.pool.close();
        reconcileProvider();
        assertThat(writes).isEmpty();
    }

    @Test
    void aFieldWithNoEffectIsAWarning() {
        apply(OLD, "key", "extraFields: [stream], " + EVERYONE);
        applyTenant("routing: {aliases: {fast: quick, quick: small}}");

        assertThat(conditions(reconcileProvider())).contains("Ready=True/Ready", "Warning=True/SpecWarning");
        assertThat(conditions(reconcileTenant())).contains("Ready=True/Ready", "Warning=True/SpecWarning");
    }

    @Test
    void rotationSealsTheKeyAgainAndNamesOneThatItCannotOpen() {
        ready(EVERYONE);
        MasterKey newAlone = MasterKey.parse(SampleRows.key(2), List.of());
        var rotation = new MasterKeyRotation(
                registry.database, MasterKey.parse(SampleRows.key(2), List.of(SampleRows.key(1))));

        assertThat(new MasterKeyRotation(registry.database, newAlone)
                        .run(Actor.OPERATOR)
                        .unreadableProviders())
                .containsExactly(new ModelProviderId(ModelProviderId.PLATFORM, "cloud"));
        assertThat(rotation.run(Actor.OPERATOR).resealed()).isOne();
        assertThat(rotation.run(Actor.OPERATOR).resealed()).isZero();
        assertThat(new ModelProviderQueries(registry.database, newAlone)
                        .all()
                        .get(0)
                        .apiKey())
                .isEqualTo("sk-first");
        assertThat(registry.actions()).endsWith("model_provider.resealed");
    }

    private void apply(String baseUrl, String secret, String more) {
        applyProvider("baseUrl: '%s', apiKeySecretRef: {name: %s, key: apiKey}, %s, %s"
                .formatted(baseUrl, secret, MODELS, more));
    }

    private void ready(String more) {
        apply(OLD, "key", more);
        assertThat(conditions(reconcileProvider())).contains("Ready=True/Ready");
    }

    private void addTenant(String spec) {
        applyTenant(spec);
        reconcileTenant();
    }

    private void putApiSecret(String name, String provider, String address) {
        putSecret(
                "ten-acme",
                name,
                "sk-api",
                "labels: {tenure.dev/model-provider-key: 'true'}, annotations: {tenure.dev/model-provider: %s, tenure.dev/base-url: '%s'}"
                        .formatted(provider, address));
    }

    private List<StoredProvider> stored() {
        return new ModelProviderQueries(registry.database, SampleRows.MASTER_KEY).all();
    }

    /** The address and key of each provider, as the gateway reads them. */
    private List<String> served() {
        return stored().stream()
                .map(provider -> provider.definition().spec().effectiveBaseUrl() + " " + provider.apiKey())
                .toList();
    }

    private List<ModelProviderRow> rows() {
        List<ModelProviderRow> rows = new ArrayList<>();
        bean(ModelProviderRepository.class).forEach(rows::add);
        return rows;
    }

    private List<String> rowStates() {
        return registry.query(
                "SELECT status || CASE WHEN sealed_key IS NULL THEN ' no key' ELSE ' key' END FROM model_provider");
    }
}
