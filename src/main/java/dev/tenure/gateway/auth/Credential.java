package dev.tenure.gateway.auth;

import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.token.Permission;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A valid API key or token. */
public sealed interface Credential {
    /** What usage rows and logs name it by. Each kind has a form that no other can spell. */
    String accessId();

    boolean has(KeyScope scope);

    /** The membership that limits it. An outside token never has one. */
    @Nullable
    CachedMember member();

    static Permission permissionFor(KeyScope scope) {
        return switch (scope) {
            case INVOKE, MCP, SESSIONS -> Permission.AGENTS_INVOKE;
            case INFERENCE -> Permission.MODELS_INVOKE;
            case MANAGE -> Permission.KEYS_MANAGE;
        };
    }

    /** An API key. The member is its holder: the user or service account that made it or took it over. */
    record Key(ApiKey key, @Nullable CachedMember member) implements Credential {
        @Override
        public String accessId() {
            return key.id();
        }

        @Override
        public boolean has(KeyScope scope) {
            return key.scopes().contains(scope) && (member == null || member.has(scope));
        }
    }

    /** One of Tenure's own access tokens. */
    record Member(CachedMember member) implements Credential {
        @Override
        public String accessId() {
            return member.accessId();
        }

        @Override
        public boolean has(KeyScope scope) {
            return member.has(scope);
        }
    }

    /** An outside issuer's JWT. The home is the tenant that it names, whichever tenant it acts as, or empty if it names none. */
    record Token(String issuer, String home, String subject, Set<Permission> permissions) implements Credential {
        @Override
        public String accessId() {
            return "token:" + home + "/" + subject;
        }

        @Override
        public boolean has(KeyScope scope) {
            return permissions.contains(permissionFor(scope));
        }

        @Override
        public @Nullable CachedMember member() {
            return null;
        }
    }
}
