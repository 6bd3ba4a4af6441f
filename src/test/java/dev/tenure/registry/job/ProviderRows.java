package dev.tenure.registry.job;

import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.registry.SampleRows;
import dev.tenure.registry.SqlValues;
import dev.tenure.registry.TestRegistry;
import dev.tenure.registry.db.TransactionScope;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.registry.model.ModelProviderQueries;
import dev.tenure.registry.model.ProviderCheck;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.util.Objects;

/** Writes the rows of model providers as the operator would. */
public record ProviderRows(TestRegistry registry) {
    /** The fields of the spec are in YAML's flow style. */
    public void save(String name, String fields) {
        save(name, fields, null);
    }

    public void save(String name, String fields, String apiKey) {
        ModelProviderSpec spec =
                new KubernetesSerialization().unmarshal("---\n{" + fields + "}", ModelProviderSpec.class);
        var id = new ModelProviderId(Objects.toString(spec.tenant(), ModelProviderId.PLATFORM), name);
        registry.database.execute(
                TransactionScope.allTenants(),
                handle -> handle.createUpdate("""
                        INSERT INTO model_provider
                        VALUES (:tenant, :name, CAST(:spec AS jsonb), :key, 'active', 'cluster', 'uid', 1)
                        ON CONFLICT (tenant_id, model_provider_id)
                        DO UPDATE SET spec = excluded.spec, sealed_key = excluded.sealed_key
                        """)
                        .bind("tenant", id.tenantId())
                        .bind("name", name)
                        .bind("spec", SqlValues.write(spec))
                        .bind(
                                "key",
                                apiKey == null ? null : id.seal(apiKey, SqlValues.tree(spec), SampleRows.MASTER_KEY))
                        .execute());
    }

    public ProviderCheck check(String name) {
        return new ModelProviderQueries(registry.database, null)
                .all().stream()
                        .filter(provider -> provider.id().name().equals(name))
                        .findFirst()
                        .orElseThrow()
                        .check();
    }
}
