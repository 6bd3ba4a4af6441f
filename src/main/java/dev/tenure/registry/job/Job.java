package dev.tenure.registry.job;

/** The work of a scheduled job. It must be safe to repeat, because a run whose replica dies begins again on another. */
@FunctionalInterface
public interface Job {
    /** Returns a one-line summary. It names no tenant, so that erasing a tenant leaves nothing in it. */
    String run() throws InterruptedException;
}
