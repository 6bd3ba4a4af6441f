package dev.tenure.token;

import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A JWT whose signature and claims are valid. It names its tenant by one of the two ids, or not at all.
 *
 * @param subject its {@code sub} claim
 * @param name what the audit log calls its holder: the subject, or else the client
 * @param own set if Tenure's sign-in has issued it; {@code permissions} is then empty
 */
public record VerifiedToken(
        String issuer,
        @Nullable String subject,
        String name,
        @Nullable String tenantId,
        @Nullable String organizationId,
        Set<Permission> permissions,
        Instant expiresAt,
        @Nullable OwnToken own) {}
