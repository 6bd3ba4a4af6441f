package dev.tenure.token;

import dev.tenure.registry.access.MemberId;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What an access token of Tenure's own says. It has no permissions: the registry has them.
 *
 * @param sessionId null for a service account
 */
public record OwnToken(MemberId member, @Nullable UUID sessionId) {

    public static final String ISSUER = "urn:tenure:sign-in";
    public static final String AUDIENCE = "tenure";
    public static final String TENANT_CLAIM = "tenant_id";
    public static final String SESSION_CLAIM = "sid";

    /** What the audit log calls its holder. */
    public String holder() {
        return (sessionId == null ? "service-account:" : "user:") + member.id();
    }
}
