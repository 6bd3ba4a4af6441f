package dev.tenure.admin.access;

import static java.util.Objects.requireNonNullElse;

import dev.tenure.input.Digest;
import dev.tenure.registry.key.ApiKey;
import dev.tenure.token.OwnToken;
import dev.tenure.token.Permission;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A verified token or API key. The status of its tenant has not been checked yet. */
public sealed interface Credential {
    /** Returns the same value for all requests of one caller. */
    String identity();

    /** A verified JWT of an outside issuer. It names its tenant by one of the two ids, or not at all. */
    record Token(
            String subject,
            @Nullable String tenantId,
            @Nullable String organizationId,
            Set<Permission> permissions) implements Credential {
        @Override
        public String identity() {
            return Digest.of(subject, requireNonNullElse(tenantId, requireNonNullElse(organizationId, "")));
        }
    }

    /** A verified token of Tenure's own. Its session and its membership have not been checked yet. */
    record Own(OwnToken token) implements Credential {

        @Override
        public String identity() {
            return token.holder();
        }
    }

    /** A key that is neither revoked nor expired. */
    record Key(ApiKey apiKey) implements Credential {
        @Override
        public String identity() {
            return apiKey.id();
        }
    }
}
