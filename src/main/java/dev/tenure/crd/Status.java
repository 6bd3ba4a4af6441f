package dev.tenure.crd;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the statuses of all kinds have in common. */
public interface Status {
    /** The generation that this status describes, or -1 until the operator has seen the object. */
    long observedGeneration();

    @Nullable
    Phase phase();

    @Nullable
    String namespace();

    List<Condition> conditions();
}
