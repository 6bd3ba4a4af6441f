package dev.tenure.admin.change;

import dev.tenure.crd.GitOpsMarks;
import dev.tenure.http.ApiException;
import io.fabric8.kubernetes.api.model.HasMetadata;

/** Refuses to edit a resource that Argo CD or Flux manages. Their next sync would undo the edit. */
final class GitOps {
    private GitOps() {}

    static void requireUnmanaged(HasMetadata resource) {
        if (GitOpsMarks.isManaged(resource.getMetadata())) {
            throw new ApiException(409, "MANAGED_BY_GITOPS", "Argo CD or Flux manages this resource; change it in Git");
        }
    }
}
