package dev.tenure.operator.provider;

import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.SecretKeyRef;
import dev.tenure.operator.cluster.ClusterCache;
import dev.tenure.operator.reconcile.StepException;
import dev.tenure.settings.InstallationSettings;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.KubernetesClient;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Reads a model provider's API key. Secrets are not watched, so a changed key is noticed at the next resync. */
@Singleton
record ProviderKeys(KubernetesClient client, ClusterCache cluster, InstallationSettings installation) {
    private static final int MAX_KEY_BYTES = 8 * 1024;

    /** Null for a provider that needs no key. */
    @Nullable
    String read(ModelProvider provider) {
        SecretKeyRef reference = provider.getSpec().apiKeySecretRef();
        if (reference == null) {
            return null;
        }
        String namespace = namespace(provider.getSpec().tenant());
        String name = "Secret " + reference.name() + " in " + namespace;
        Secret secret = client.secrets()
                .inNamespace(namespace)
                .withName(reference.name())
                .get();
        if (secret == null) {
            throw StepException.waiting("SecretNotFound", "there is no " + name);
        }
        ApiMadeSecrets.requireUsableBy(provider, secret, name);
        String encoded = secret.getData().get(reference.key());
        if (encoded == null) {
            throw StepException.waiting("SecretNotFound", name + " has no key " + reference.key());
        }
        return parse(Base64.getDecoder().decode(encoded), "key " + reference.key() + " of " + name);
    }

    private String namespace(@Nullable String owner) {
        if (owner == null) {
            return installation.flowNamespace();
        }
        return cluster.liveTenant(owner)
                .map(tenant -> tenant.getStatus().namespace())
                .orElseThrow(() ->
                        StepException.waiting("TenantNotReady", "tenant " + owner + " is not ready; see its status"));
    }

    /** The key goes into an HTTP header. A final line break is dropped, because editors and echo add one. */
    private static String parse(byte[] value, String source) {
        int length = value.length;
        while (length > 0 && (value[length - 1] == '\n' || value[length - 1] == '\r')) {
            length--;
        }
        String key = new String(value, 0, length, StandardCharsets.ISO_8859_1);
        if (key.isEmpty()) {
            throw invalid(source, "is empty");
        } else if (length > MAX_KEY_BYTES) {
            throw invalid(source, "is over 8 KiB");
        } else if (!key.chars().allMatch(character -> character > ' ' && character <= '~')) {
            throw invalid(source, "is not one line of printable ASCII without spaces");
        }
        return key;
    }

    private static StepException invalid(String source, String problem) {
        return StepException.stalled("InvalidSecret", source + " " + problem);
    }
}
