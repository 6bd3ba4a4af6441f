package dev.tenure.registry;

import org.jspecify.annotations.Nullable;

/** Who made a change, as the audit log records it. Each part is cut to 256 characters. */
public record Actor(
        String who,
        @Nullable String actingAs,
        @Nullable String address,
        @Nullable String correlationId,
        @Nullable String userAgent) {
    public static final Actor OPERATOR = new Actor("tenure:operator", null, null, null);
    public static final Actor SWEEP = new Actor("tenure:sweep", null, null, null);

    private static final int MAX_LENGTH = 256;

    public Actor {
        who = cut(who);
        actingAs = actingAs == null ? null : cut(actingAs);
        address = address == null ? null : cut(address);
        correlationId = correlationId == null ? null : cut(correlationId);
        userAgent = userAgent == null ? null : cut(userAgent);
    }

    public Actor(String who, @Nullable String actingAs, @Nullable String address, @Nullable String correlationId) {
        this(who, actingAs, address, correlationId, null);
    }

    /** The same request, by someone else. */
    public Actor named(String other) {
        return new Actor(other, actingAs, address, correlationId, userAgent);
    }

    private static String cut(String text) {
        return SqlValues.text(text, MAX_LENGTH);
    }
}
