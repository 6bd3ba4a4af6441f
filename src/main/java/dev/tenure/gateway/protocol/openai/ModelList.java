package dev.tenure.gateway.protocol.openai;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenure.gateway.models.TenantModels;
import dev.tenure.http.ApiException;
import dev.tenure.registry.lookup.AgentSummary;
import dev.tenure.routing.Offer;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The answer of {@code GET /v1/models}. */
record ModelList(String object, List<Entry> data) {
    private static final ObjectMapper JSON =
            new ObjectMapper().setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

    /** OpenAI's fields, and the name and description that chat front ends show. */
    record Entry(
            String id,
            String object,
            long created,
            @JsonProperty("owned_by") String ownedBy,
            @Nullable String name,
            @Nullable String description) {}

    static ModelList of(List<AgentSummary> agents, List<Entry> models) {
        Stream<Entry> ofAgents = agents.stream()
                .map(agent -> new Entry(
                        AgentChat.PREFIX + agent.id(),
                        "model",
                        agent.createdAt().getEpochSecond(),
                        "tenant",
                        agent.displayName(),
                        agent.description()));
        return new ModelList("list", Stream.concat(ofAgents, models.stream()).toList());
    }

    static List<Entry> entries(TenantModels models) {
        return models.catalogue().names().stream()
                .map(name -> entry(name, models))
                .toList();
    }

    /** The whole list, or the one model that is named. Throws an {@link ApiException} if there is no such model. */
    String json(@Nullable String name) {
        if (name == null || name.isEmpty()) {
            return JSON.valueToTree(this).toString();
        }
        return data.stream()
                .filter(entry -> entry.id().equals(name))
                .findFirst()
                .map(entry -> JSON.valueToTree(entry).toString())
                .orElseThrow(() -> new ApiException(404, "MODEL_NOT_FOUND", "There is no such model"));
    }

    private static Entry entry(String name, TenantModels models) {
        Offer offer = models.catalogue().offers(name).get(0);
        long created = models.endpoint(offer).provider().createdAt().getEpochSecond();
        boolean alias = !name.equals(offer.model().name());
        return new Entry(
                name,
                "model",
                created,
                offer.provider().owner() == null ? "platform" : "tenant",
                alias ? null : offer.model().displayName(),
                offer.model().description());
    }
}
