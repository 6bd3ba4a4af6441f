package dev.tenure.registry.usage;

import org.jspecify.annotations.Nullable;

/**
 * Who started a run.
 *
 * @param kind {@code key}, {@code user}, {@code serviceAccount}, or {@code token} for an outside issuer's
 * @param name a key's subject, a member's mail address or a service account's name
 */
public record RunCaller(String kind, String id, @Nullable String name) {
    /** The access id of a key is its id. Any other has the form {@code kind:tenant/id}. */
    static RunCaller of(String accessId, @Nullable String name) {
        if (isKey(accessId)) {
            return new RunCaller("key", accessId, name);
        }
        String kind = switch (accessId.substring(0, accessId.indexOf(':'))) {
            case "user" -> "user";
            case "service-account" -> "serviceAccount";
            default -> "token";
        };
        return new RunCaller(kind, accessId.substring(accessId.indexOf('/') + 1), name);
    }

    static boolean isKey(String accessId) {
        return accessId.indexOf(':') < 0;
    }
}
