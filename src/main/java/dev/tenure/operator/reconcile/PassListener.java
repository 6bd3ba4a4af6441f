package dev.tenure.operator.reconcile;

import dev.tenure.crd.Status;
import io.fabric8.kubernetes.api.model.HasMetadata;
import org.jspecify.annotations.Nullable;

/** Is told the status that a resource has after each pass. */
public interface PassListener {
    /** The status is null once the resource has been removed. */
    void passed(HasMetadata resource, @Nullable Status status);
}
