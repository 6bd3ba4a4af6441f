package dev.tenure.registry.member;

import java.util.List;

/** A tenant's own set of permissions. Audit rows store these names. */
public record CustomRole(String name, String description, List<String> permissions) {}
