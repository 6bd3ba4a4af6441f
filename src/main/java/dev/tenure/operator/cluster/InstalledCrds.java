package dev.tenure.operator.cluster;

import dev.tenure.crd.AgentInstance;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.Tenant;
import dev.tenure.crd.TenantSpec.DeletionPolicy;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import java.net.HttpURLConnection;
import java.util.Optional;

/** Reads Tenure's CustomResourceDefinitions. */
public final class InstalledCrds {
    private final KubernetesClient client;
    private volatile String clusterId = "";
    private volatile boolean hasModelProviders;

    InstalledCrds(KubernetesClient client) {
        this.client = client;
    }

    /**
     * The UID of the Tenant CRD, which is stored in each row. Another cluster, an emptied one, or one with reinstalled
     * CRDs has another UID, so its operator does not mistake missing resources for deleted ones.
     */
    public String clusterId() {
        return clusterId;
    }

    /** Whether the optional CRD of ModelProvider was installed at the last refresh. */
    public boolean hasModelProviders() {
        return hasModelProviders;
    }

    /** Returns whether the CRDs of Tenant and AgentInstance are installed. */
    public boolean refresh() {
        Optional<HasMetadata> tenants = read(Tenant.class);
        tenants.ifPresent(crd -> clusterId = crd.getMetadata().getUid());
        hasModelProviders = findsModelProviders();
        return tenants.isPresent() && read(AgentInstance.class).isPresent();
    }

    /** Deleting a CRD deletes its resources without any admission check. That must never destroy their data. */
    public boolean mayDestroyDataOf(Tenant tenant) {
        return tenant.getSpec().deletionPolicy() == DeletionPolicy.DELETE
                && !tenant.getSpec().deletionProtection()
                && isInstalled(Tenant.class)
                && isInstalled(AgentInstance.class);
    }

    /** Whether a deleted provider's Secrets may go with it. As for a tenant, the deletion of the CRD is no reason. */
    public boolean mayDestroyProviderKeys() {
        return isInstalled(ModelProvider.class);
    }

    /** An installation that manages its CRDs by hand may also have the RBAC rules of an earlier release. */
    private boolean findsModelProviders() {
        try {
            return read(ModelProvider.class).isPresent();
        } catch (KubernetesClientException e) {
            if (e.getCode() != HttpURLConnection.HTTP_FORBIDDEN) {
                throw e;
            }
            return false;
        }
    }

    private boolean isInstalled(Class<? extends HasMetadata> kind) {
        return read(kind).filter(crd -> !crd.isMarkedForDeletion()).isPresent();
    }

    private Optional<HasMetadata> read(Class<? extends HasMetadata> kind) {
        return Optional.ofNullable(client.apiextensions()
                .v1()
                .customResourceDefinitions()
                .withName(HasMetadata.getFullResourceName(kind))
                .get());
    }
}
