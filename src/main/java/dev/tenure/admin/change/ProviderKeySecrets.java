package dev.tenure.admin.change;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.SecretKeyRef;
import dev.tenure.http.ApiException;
import dev.tenure.manifest.Names;
import io.fabric8.kubernetes.api.model.DeletionPropagation;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretBuilder;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/**
 * Creates and deletes the Secrets that hold the keys of tenants' model providers. The API cannot read them. A Secret
 * names the provider and the address that it was made for, and the operator uses it for no other.
 */
record ProviderKeySecrets(KubernetesClient client) {
    private static final Logger LOG = Logger.getLogger(ProviderKeySecrets.class);
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final String PREFIX = "model-key-";
    private static final int RANDOM_BYTES = 12;
    private static final Pattern NAME = Pattern.compile(PREFIX + "[0-9a-f]{" + 2 * RANDOM_BYTES + "}");
    private static final String LABEL = "tenure.dev/model-provider-key";

    static SecretKeyRef newReference() {
        byte[] random = new byte[RANDOM_BYTES];
        RANDOM.nextBytes(random);
        return new SecretKeyRef(PREFIX + HexFormat.of().formatHex(random), "apiKey");
    }

    static boolean isKeySecret(String name) {
        return NAME.matcher(name).matches();
    }

    /** Creates the Secret that the provider's spec refers to. */
    void create(ModelProvider provider, String apiKey) {
        SecretKeyRef reference = requireNonNull(provider.getSpec().apiKeySecretRef());
        Secret secret = new SecretBuilder()
                .withNewMetadata()
                .withNamespace(namespaceOf(provider))
                .withName(reference.name())
                .addToLabels(LABEL, "true")
                .addToAnnotations(
                        "tenure.dev/model-provider", provider.getMetadata().getName())
                .addToAnnotations("tenure.dev/base-url", provider.getSpec().effectiveBaseUrl())
                .endMetadata()
                .withType("Opaque")
                .withImmutable(true)
                .addToData(reference.key(), Base64.getEncoder().encodeToString(apiKey.getBytes(UTF_8)))
                .build();
        try {
            client.resource(secret).create();
        } catch (KubernetesClientException e) {
            throw explain(e);
        }
    }

    /** Deletes the Secret that the provider's spec refers to, if any. The caller's write stands even if this fails. */
    void delete(ModelProvider provider) {
        SecretKeyRef reference = provider.getSpec().apiKeySecretRef();
        if (reference == null) {
            return;
        }
        try {
            client.secrets()
                    .inNamespace(namespaceOf(provider))
                    .withName(reference.name())
                    .withPropagationPolicy(DeletionPropagation.BACKGROUND)
                    .delete();
        } catch (KubernetesClientException e) {
            LOG.warnf(
                    "The Secret %s/%s is unused, and could not be deleted: %s",
                    namespaceOf(provider), reference.name(), e.getMessage());
        }
    }

    private static String namespaceOf(ModelProvider provider) {
        return Names.tenantNamespace(requireNonNull(provider.getSpec().tenant()));
    }

    /** The API server answers 403 for a quota, as it does for a missing right. Only the message tells them apart. */
    private static RuntimeException explain(KubernetesClientException failure) {
        String message = String.valueOf(failure.getMessage());
        if (failure.getCode() == 404 || message.contains("status unknown for quota")) {
            return ApiException.unavailable("The tenant's namespace is not ready yet; try again shortly");
        } else if (message.contains("exceeded quota")) {
            return new ApiException(409, "LIMIT_REACHED", "The tenant has reached its quota of Secrets");
        }
        return failure;
    }
}
