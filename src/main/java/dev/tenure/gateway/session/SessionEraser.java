package dev.tenure.gateway.session;

import io.vertx.core.Future;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/** Erases a session a page at a time, until the runtime lists none of its messages. It holds no message's text. */
final class SessionEraser {
    private SessionEraser() {}

    static Future<Void> erase(SessionClient client) {
        return eraseNextPage(client, Set.of());
    }

    private static Future<Void> eraseNextPage(SessionClient client, Set<String> erased) {
        Set<String> page = new HashSet<>();
        return client.list(0, Set.of(), message -> page.add(message.id())).compose(length -> {
            if (page.isEmpty() && length < SessionClient.PAGE_SIZE) {
                return Future.succeededFuture();
            }
            // A full page of other sessions' messages may hide some of this one. And LangFlow answers 204 even if it
            // has erased nothing.
            if (page.isEmpty() || !Collections.disjoint(page, erased)) {
                return Future.failedFuture(SessionErrors.failed());
            }
            return client.delete(page).compose(deleted -> eraseNextPage(client, page));
        });
    }
}
