package dev.tenure.registry;

/** What became of a save. */
public sealed interface Saved {
    record Written() implements Saved {}

    record Unchanged() implements Saved {}

    /** The row belongs to another UID or a newer generation, has other blockers, or is deleted. */
    record Refused(Origin holder) implements Saved {}
}
