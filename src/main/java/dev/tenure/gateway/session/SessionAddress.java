package dev.tenure.gateway.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.util.UUID;

/**
 * Where a runtime keeps one session.
 *
 * @param session the session's id in LangFlow
 */
record SessionAddress(URI runtime, String apiKey, UUID flowId, String session) {
    String messagesUrl() {
        return runtime + "/api/v1/monitor/messages";
    }

    /** The URL of a page of the session's messages, newest first. */
    String pageUrl(int offset, int limit) {
        // LangFlow decodes a query value, splits it at commas, and then decodes a session id once more.
        String escaped = session.replace("%", "%25").replace(",", "%2C");
        return messagesUrl() + "?flow_id=" + flowId + "&session_id=" + URLEncoder.encode(escaped, UTF_8)
                + "&order_by=timestamp&order=DESC&limit=" + limit + "&offset=" + offset;
    }

    /** The runtime is shared, and a filter that it ignores or misreads must not reach another session. */
    boolean holds(StoredMessage message) {
        return flowId.toString().equals(message.field(StoredMessage.Field.FLOW_ID))
                && session.equals(message.field(StoredMessage.Field.SESSION_ID));
    }

    @Override
    public String toString() {
        return runtime.toString();
    }
}
