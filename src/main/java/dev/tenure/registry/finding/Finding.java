package dev.tenure.registry.finding;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something that the security audit thinks a person should look at.
 *
 * @param subject the id of a key or a user, the name of a model provider, or the id of the tenant
 * @param agentId set for an agent's key only
 * @param foundAt when an audit first found it
 */
public record Finding(String kind, String subject, @Nullable String agentId, String message, Instant foundAt) {}
