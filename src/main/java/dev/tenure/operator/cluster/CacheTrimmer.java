package dev.tenure.operator.cluster;

import dev.tenure.crd.GitOpsMarks;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ManagedFieldsEntry;
import io.fabric8.kubernetes.api.model.ManagedFieldsEntryBuilder;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.ResourceQuota;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Drops from cached objects what the operator never reads. */
final class CacheTrimmer {
    private static final String LAST_APPLIED = "kubectl.kubernetes.io/last-applied-configuration";

    private CacheTrimmer() {}

    static void metadata(HasMetadata object) {
        ObjectMeta metadata = object.getMetadata();
        metadata.setManagedFields(List.of());
        metadata.getAnnotations().remove(LAST_APPLIED);
    }

    /** Keeps the name of a field manager that shows that Argo CD or Flux manages the resource. */
    static void resource(HasMetadata resource) {
        List<ManagedFieldsEntry> gitOps = resource.getMetadata().getManagedFields().stream()
                .filter(GitOpsMarks::isManager)
                .map(entry -> new ManagedFieldsEntryBuilder()
                        .withManager(entry.getManager())
                        .build())
                .toList();
        metadata(resource);
        resource.getMetadata().setManagedFields(gitOps);
    }

    /** Keeps the field managers only where they show that someone else has edited the child. */
    static void child(HasMetadata child) {
        if (!FieldOwners.hasForeignEdit(child)) {
            metadata(child);
        }
        if (child instanceof ConfigMap configMap) {
            configMap.setData(fingerprints(configMap.getData()));
        } else if (child instanceof ResourceQuota quota) {
            quota.setStatus(null);
        }
    }

    static void pod(Pod pod) {
        metadata(pod);
        pod.setSpec(null);
    }

    /**
     * Replaces a flow's text, which would otherwise be cached once per agent. A hash code is enough, because the
     * ConfigMap is immutable and named by a real digest. A flow's agents share one string, so it is hashed only once.
     */
    static Map<String, String> fingerprints(Map<String, String> data) {
        Map<String, String> fingerprints = new TreeMap<>();
        data.forEach((key, text) -> fingerprints.put(key, text.length() + ":" + text.hashCode()));
        return fingerprints;
    }
}
