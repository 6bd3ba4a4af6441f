package dev.tenure.crd;

import io.fabric8.kubernetes.api.model.ManagedFieldsEntry;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import java.util.Collections;
import java.util.Set;
import java.util.regex.Pattern;

/** Detects a resource that Argo CD or Flux manages. */
public final class GitOpsMarks {
    private static final Set<String> LABELS =
            Set.of("argocd.argoproj.io/instance", "kustomize.toolkit.fluxcd.io/name", "helm.toolkit.fluxcd.io/name");
    private static final Pattern MANAGERS = Pattern.compile("argocd-.*|kustomize-controller|helm-controller");

    private GitOpsMarks() {}

    /** Argo CD 2 tracks by the instance label, which charts that Helm itself has installed also set. */
    public static boolean isManaged(ObjectMeta metadata) {
        Set<String> labels = metadata.getLabels().keySet();
        Set<String> annotations = metadata.getAnnotations().keySet();
        return annotations.contains("argocd.argoproj.io/tracking-id")
                || !Collections.disjoint(labels, LABELS)
                || (labels.contains("app.kubernetes.io/instance") && !annotations.contains("meta.helm.sh/release-name"))
                || metadata.getManagedFields().stream().anyMatch(GitOpsMarks::isManager);
    }

    public static boolean isManager(ManagedFieldsEntry entry) {
        return MANAGERS.matcher(String.valueOf(entry.getManager())).matches();
    }
}
