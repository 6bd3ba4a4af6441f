package dev.tenure.gateway.auth;

import dev.tenure.http.ApiException;
import java.util.UUID;

/** Checks the session ids that callers choose. */
public final class SessionIds {
    public static final int MAX_LENGTH = 256;

    private SessionIds() {}

    /** Throws an {@link ApiException}. */
    public static String requireValid(String id) {
        return requireValid(id, "sessionId");
    }

    public static String requireValid(String id, String field) {
        if (id.isEmpty() || id.codePointCount(0, id.length()) > MAX_LENGTH || !isPrintable(id)) {
            throw ApiException.invalid(
                    field, "it must be 1 to " + MAX_LENGTH + " characters, and no control characters");
        }
        return id;
    }

    /** Anyone who knows a session's id can use its history, so a new id must be hard to guess. */
    public static String generate() {
        return UUID.randomUUID().toString();
    }

    /** Whether the text has neither a control character nor half of a surrogate pair. */
    static boolean isPrintable(String text) {
        for (int at = 0; at < text.length(); ) {
            int point = text.codePointAt(at);
            if (Character.isISOControl(point)
                    || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE)) {
                return false;
            }
            at += Character.charCount(point);
        }
        return true;
    }
}
