package dev.tenure.registry.usage;

/** Whose names the reader of a report may see. Ids are always shown. */
public record VisibleNames(boolean ofKeys, boolean ofPeople) {}
