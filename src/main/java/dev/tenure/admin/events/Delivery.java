package dev.tenure.admin.events;

import dev.tenure.admin.rest.Json;
import dev.tenure.registry.lookup.LiveEvent;
import dev.tenure.registry.model.ModelProviderId;
import dev.tenure.routing.ProviderDefinition;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An event on its way to sockets, with what they need to decide who may see it.
 *
 * @param providers for a change of health, the model providers of every tenant that may be told; otherwise empty
 */
record Delivery(LiveEvent event, Instant at, EventTenant tenant, List<ProviderDefinition> providers) {
    private record Message(String type, @Nullable String tenant, Instant at, LiveEvent.Data data) {}

    String json(String shownTenant) {
        String named = shownTenant.equals(ModelProviderId.PLATFORM) ? null : shownTenant;
        return Json.tree(new Message(event.type(), named, at, event.data())).toString();
    }
}
