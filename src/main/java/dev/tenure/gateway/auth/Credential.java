package dev.tenure.gateway.auth;

import dev.tenure.registry.key.ApiKey;
import dev.tenure.registry.key.KeyScope;
import dev.tenure.token.Permission;
import java.util.Set;

/** A valid API key or token. */
public sealed interface Credential {

    /** What usage rows and logs name it by. */
    String accessId();

    boolean has(KeyScope scope);

    record Key(ApiKey key) implements Credential {
        @Override
        public String accessId() {
            return key.id();
        }

        @Override
        public boolean has(KeyScope scope) {
            return key.scopes().contains(scope);
        }
    }

    /** A JWT. The home is the tenant that it names, whichever tenant it acts as, or empty if it names none. */
    record Token(String issuer, String home, String subject, Set<Permission> permissions) implements Credential {
        @Override
        public String accessId() {
            return "token:" + home + "/" + subject;
        }

        @Override
        public boolean has(KeyScope scope) {
            return permissions.contains(permissionFor(scope));
        }

        static Permission permissionFor(KeyScope scope) {
            return switch (scope) {
                case INVOKE, MCP, SESSIONS -> Permission.AGENTS_INVOKE;
                case INFERENCE -> Permission.MODELS_INVOKE;
                case MANAGE -> Permission.KEYS_MANAGE;
            };
        }
    }
}
