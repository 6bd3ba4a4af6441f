package dev.tenure.crd;

/** The finalizer that Tenure puts on its custom resources. */
public final class Finalizers {
    /** Holds a resource until the operator has cleaned up after it. */
    public static final String CLEANUP = "tenure.dev/cleanup";

    private Finalizers() {}
}
