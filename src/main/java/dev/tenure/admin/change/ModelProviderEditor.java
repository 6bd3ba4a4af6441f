package dev.tenure.admin.change;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenure.admin.access.Caller;
import dev.tenure.admin.change.WriteRunner.Checked;
import dev.tenure.crd.Annotations;
import dev.tenure.crd.GitOpsMarks;
import dev.tenure.crd.ModelProvider;
import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.SecretKeyRef;
import dev.tenure.http.ApiException;
import dev.tenure.input.InvalidSpecException;
import dev.tenure.registry.tenant.StoredAncestry;
import dev.tenure.routing.check.ModelProviderChecks;
import io.fabric8.kubernetes.client.KubernetesClientException;
import java.util.Comparator;
import java.util.List;
import org.jboss.logging.Logger;

/**
 * Reads, creates, edits and deletes a tenant's own model providers. It writes no row: a row holds the encrypted key, so
 * only the operator can write one.
 */
public record ModelProviderEditor(WriteContext writes) {
    private static final Logger LOG = Logger.getLogger(ModelProviderEditor.class);
    private static final int MAX_PER_TENANT = 20;
    private static final int MAX_PER_TREE = 100;
    private static final String KEY_FIELD = "apiKey";

    /** The topmost tenant above the provider's owner, by which the providers of a tree are counted. */
    private static final String TREE_LABEL = "tenure.dev/root-tenant";

    /** Newest first. */
    public List<ModelProvider> list(Caller caller, StoredAncestry tenant) {
        // The administrator can still see and remove what a tenant made on an earlier plan.
        if (!caller.isAdmin()) {
            requirePlan(tenant);
        }
        return writes.providers.with("spec.tenant", tenant.id()).stream()
                .filter(provider -> !provider.isMarkedForDeletion())
                .sorted(Comparator.<ModelProvider, String>comparing(
                                provider -> provider.getMetadata().getCreationTimestamp())
                        .reversed()
                        .thenComparing(provider -> provider.getMetadata().getName()))
                .toList();
    }

    public ModelProvider get(Caller caller, StoredAncestry tenant, String id) {
        return list(caller, tenant).stream()
                .filter(provider -> provider.getMetadata().getName().equals(id))
                .findFirst()
                .orElseThrow(() -> ApiException.notFound("model provider"));
    }

    /** Returns the provider's id. No tenant's id has a dot, so it can neither take nor reveal another tenant's. */
    public String create(Caller caller, StoredAncestry tenant, String name, ObjectNode requested) {
        requirePlan(tenant);
        String id = tenant.id() + "." + name;
        writes.runner.run(lockName(tenant), caller.actor(), () -> {
            if (writes.providers.find(id).isPresent()) {
                throw new ApiException(
                        409,
                        "MODEL_PROVIDER_EXISTS",
                        "A model provider of this name exists, or is still being deleted");
            }
            ModelProvider draft = writes.providers.draft(id, specOf(requested).put("tenant", tenant.id()));
            draft.getMetadata().getAnnotations().put(Annotations.SECRET_FROM_API, "true");
            draft.getMetadata().getLabels().put(TREE_LABEL, tenant.root().id());
            ModelProvider wanted = writes.providers.tryCreate(draft);
            requireUsable(wanted);
            requireRoom(tenant);
            return new Checked(
                    tenant.id(),
                    "model_provider.create",
                    id,
                    audited(requested),
                    () -> writeWithKey(wanted, requested, () -> writes.providers.create(draft)));
        });
        return id;
    }

    public void update(Caller caller, StoredAncestry tenant, String id, ObjectNode requested) {
        requirePlan(tenant);
        writes.runner.run(lockName(tenant), caller.actor(), () -> {
            ModelProvider live = editable(get(caller, tenant, id));
            ObjectNode patch = ResourceClient.ofSpec(specOf(requested));
            ModelProvider wanted = writes.providers.tryPatch(live, patch);
            requireUsable(wanted);
            if (!requested.has(KEY_FIELD)) {
                requireKeyStays(live.getSpec(), wanted.getSpec());
            }
            return new Checked(tenant.id(), "model_provider.update", id, audited(requested), () -> {
                try {
                    writeWithKey(wanted, requested, () -> writes.providers.patch(live, patch));
                } finally {
                    if (requested.has(KEY_FIELD)) {
                        deleteKeyIfUnused(live);
                    }
                }
            });
        });
    }

    public void delete(Caller caller, StoredAncestry tenant, String id) {
        writes.runner.run(lockName(tenant), caller.actor(), () -> {
            ModelProvider live = editable(get(caller, tenant, id));
            return new Checked(tenant.id(), "model_provider.delete", id, JsonNodeFactory.instance.objectNode(), () -> {
                writes.providers.delete(live);
                // The operator does this too, but not for a provider that it has not seen yet.
                writes.providerKeys.delete(live);
            });
        });
    }

    public static boolean isEditable(ModelProvider provider) {
        return Annotations.secretFromApi(provider) && !GitOpsMarks.isManaged(provider.getMetadata());
    }

    private static ModelProvider editable(ModelProvider live) {
        GitOps.requireUnmanaged(live);
        if (!Annotations.secretFromApi(live)) {
            throw new ApiException(
                    409,
                    "MANAGED_BY_ADMINISTRATOR",
                    "This model provider was not made through the API; the administrator changes it with kubectl");
        }
        return live;
    }

    private static void requireUsable(ModelProvider wanted) {
        try {
            ModelProviderChecks.requireUsable(wanted.getSpec());
        } catch (InvalidSpecException e) {
            throw e.path().equals("spec.apiKeySecretRef")
                    ? ApiException.invalid(KEY_FIELD, "a hosted provider needs a key")
                    : e;
        }
    }

    private void requirePlan(StoredAncestry tenant) {
        if (!writes.allowsCustomProviders(tenant)) {
            throw ApiException.forbidden("The plan of the tenant, or of one above it, does not have customProviders");
        }
    }

    private void requireRoom(StoredAncestry tenant) {
        if (writes.providers.with("spec.tenant", tenant.id()).size() >= MAX_PER_TENANT) {
            throw new ApiException(409, "LIMIT_REACHED", "A tenant has at most " + MAX_PER_TENANT + " model providers");
        } else if (writes.providers.countLabelled(TREE_LABEL, tenant.root().id()) >= MAX_PER_TREE) {
            throw new ApiException(
                    409, "LIMIT_REACHED", "A tree of tenants has at most " + MAX_PER_TREE + " model providers");
        }
    }

    /** This holds for the administrator too, because a key's Secret serves only the address that it was made for. */
    private static void requireKeyStays(ModelProviderSpec before, ModelProviderSpec after) {
        if (before.apiKeySecretRef() != null
                && (before.type() != after.type() || !before.effectiveBaseUrl().equals(after.effectiveBaseUrl()))) {
            throw ApiException.forbidden(
                    "This changes where the provider's key is sent; give apiKey again in the same request");
        }
    }

    /** The Secret comes first, so that the operator never finds the provider without it. */
    private void writeWithKey(ModelProvider wanted, ObjectNode requested, Runnable write) {
        String apiKey = requested.path(KEY_FIELD).textValue();
        if (apiKey == null) {
            write.run();
            return;
        }
        try {
            writes.providerKeys.create(wanted, apiKey);
            write.run();
        } catch (RuntimeException failed) {
            deleteKeyIfUnused(wanted);
            throw failed;
        }
    }

    /** A write that timed out may have succeeded, so only the resource tells which Secret is in use. */
    private void deleteKeyIfUnused(ModelProvider version) {
        SecretKeyRef key = version.getSpec().apiKeySecretRef();
        if (key == null) {
            return;
        }
        String id = version.getMetadata().getName();
        try {
            if (writes.providers
                    .find(id)
                    .filter(live -> key.equals(live.getSpec().apiKeySecretRef()))
                    .isEmpty()) {
                writes.providerKeys.delete(version);
            }
        } catch (KubernetesClientException e) {
            LOG.warnf(
                    "The Secret %s may be unused: the model provider %s could not be read: %s",
                    key.name(), id, e.getMessage());
        }
    }

    /** Replaces the key by a reference to a new Secret. A null key removes the reference. */
    private static ObjectNode specOf(ObjectNode requested) {
        ObjectNode spec = requested.deepCopy();
        JsonNode key = spec.remove(KEY_FIELD);
        if (key != null && key.isNull()) {
            spec.putNull("apiKeySecretRef");
        } else if (key != null) {
            SecretKeyRef secret = ProviderKeySecrets.newReference();
            spec.putObject("apiKeySecretRef").put("name", secret.name()).put("key", secret.key());
        }
        return spec;
    }

    private static ObjectNode audited(ObjectNode requested) {
        ObjectNode shown = requested.deepCopy();
        if (shown.hasNonNull(KEY_FIELD)) {
            shown.put(KEY_FIELD, "[hidden]");
        }
        return ResourceClient.ofSpec(shown);
    }

    /** The whole tree shares one lock, because its providers are counted together. */
    private static String lockName(StoredAncestry tenant) {
        return tenant.root().id() + ".";
    }
}
