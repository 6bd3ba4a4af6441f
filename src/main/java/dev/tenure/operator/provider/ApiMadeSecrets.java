package dev.tenure.operator.provider;

import dev.tenure.crd.Annotations;
import dev.tenure.crd.ModelProvider;
import dev.tenure.kubernetes.MetadataList;
import dev.tenure.manifest.Labels;
import dev.tenure.manifest.Names;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.reconcile.StepException;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.KubernetesClient;
import jakarta.inject.Singleton;

/**
 * The Secrets in which the admin API stores the keys of tenants' own providers. The API cannot read a Secret, so it must
 * not be able to have one sent elsewhere either: each serves only the provider and the address that it was made for.
 */
@Singleton
public record ApiMadeSecrets(KubernetesClient client, ClusterCache cluster) {
    private static final String LABEL = "tenure.dev/model-provider-key";
    private static final String FOR_PROVIDER = "tenure.dev/model-provider";
    private static final String FOR_ADDRESS = "tenure.dev/base-url";

    public static boolean isOne(Secret secret) {
        return "true".equals(Labels.of(secret, LABEL));
    }

    static void requireUsableBy(ModelProvider provider, Secret secret, String secretName) {
        if (!isOne(secret)) {
            if (Annotations.secretFromApi(provider)) {
                throw refusal(secretName + " was not made by the admin API, which manages this provider");
            }
        } else if (!isFor(provider, secret)) {
            throw refusal(secretName + " was made for another model provider");
        } else if (!provider.getSpec()
                .effectiveBaseUrl()
                .equals(secret.getMetadata().getAnnotations().get(FOR_ADDRESS))) {
            throw refusal(secretName + " was made for another address");
        }
    }

    /** Lists them, because a request that failed half way may have left one that the spec does not name. */
    void deleteThoseOf(ModelProvider provider) {
        String owner = provider.getSpec().tenant();
        if (owner == null) {
            return;
        }
        String namespace = Names.tenantNamespace(owner);
        boolean namespaceStays = cluster.ownedNamespace(owner, namespace)
                .filter(found -> !found.isMarkedForDeletion())
                .isPresent();
        if (namespaceStays && cluster.crds().mayDestroyProviderKeys()) {
            new MetadataList(client, Secret.class, namespace, LABEL + "=true", "").forEach(secret -> {
                if (isFor(provider, secret)) {
                    client.secrets()
                            .inNamespace(namespace)
                            .withName(secret.getMetadata().getName())
                            .delete();
                }
            });
        }
    }

    private static boolean isFor(ModelProvider provider, HasMetadata secret) {
        return provider.getMetadata()
                .getName()
                .equals(secret.getMetadata().getAnnotations().get(FOR_PROVIDER));
    }

    private static StepException refusal(String problem) {
        return StepException.stalled("SecretNotAllowed", problem + "; give the key again");
    }
}
