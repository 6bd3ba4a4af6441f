package dev.tenure.gateway.session;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tenure.gateway.session.StoredMessage.Field;
import dev.tenure.http.MemoryPool.Held;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Collects a session's messages page by page, and makes the response's body of them. */
final class SessionReader {
    private final Set<Field> fields = EnumSet.of(Field.SENDER, Field.CATEGORY, Field.TIMESTAMP, Field.TEXT);

    private final SessionClient client;
    private final Held messages;
    private final int maxBytes;
    private final List<Integer> starts = new ArrayList<>();

    /** @param messages the memory for the messages in the response's form, whose limit is {@code maxBytes} */
    SessionReader(SessionClient client, Held messages, int maxBytes, boolean hasSubAgents) {
        if (hasSubAgents) {
            fields.add(Field.CONTENT_BLOCKS);
        }
        this.client = client;
        this.messages = messages;
        this.maxBytes = maxBytes;
    }

    Future<Buffer> read(String sessionId) {
        return readFrom(0, Set.of()).map(done -> body(sessionId));
    }

    /** Offsets count from the newest message. So if a run adds messages meanwhile, a page repeats part of the last. */
    private Future<Void> readFrom(int offset, Set<String> lastPage) {
        Set<String> page = new HashSet<>();
        return client.list(offset, fields, message -> {
                    if (page.add(message.id()) && !lastPage.contains(message.id())) {
                        add(message);
                    }
                })
                .compose(length -> {
                    if (length < SessionClient.PAGE_SIZE) {
                        return Future.succeededFuture();
                    }
                    return lastPage.containsAll(page)
                            ? Future.failedFuture(SessionErrors.failed())
                            : readFrom(offset + length, page);
                });
    }

    private void add(StoredMessage message) {
        String role = message.role();
        if (role == null) {
            return;
        }
        StoredMessage.Text text = message.text();
        if (text == null) {
            throw SessionErrors.failed();
        }
        starts.add(messages.length());
        boolean fits = append("{\"role\":\"" + role + "\",\"text\":")
                && messages.append(text.source().bytes(), text.start(), text.length())
                && append(",\"time\":\"" + message.time() + "\"}");
        if (!fits) {
            throw SessionErrors.tooLarge(maxBytes);
        }
    }

    private boolean append(String json) {
        return messages.append(json.getBytes(US_ASCII), 0, json.length());
    }

    private Buffer body(String sessionId) {
        String head = "{\"sessionId\":" + JsonNodeFactory.instance.textNode(sessionId) + ",\"messages\":[";
        Buffer body = Buffer.buffer(3 * head.length() + messages.length() + starts.size())
                .appendString(head);
        int end = messages.length();
        for (int index = starts.size() - 1; index >= 0; index--) {
            int start = starts.get(index);
            body.appendBytes(messages.bytes(), start, end - start).appendString(index > 0 ? "," : "");
            end = start;
        }
        return body.appendString("]}");
    }
}
