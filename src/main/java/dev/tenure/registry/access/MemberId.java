package dev.tenure.registry.access;

import java.util.UUID;

/** A user, or a service account, in one tenant. */
public record MemberId(String tenantId, UUID id) {}
