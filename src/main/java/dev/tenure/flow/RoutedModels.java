package dev.tenure.flow;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import dev.tenure.flow.model.RouterClient;
import java.util.Map;

/**
 * The models that a flow calls through the gateway's model router. The flow asks for neutral names, such as
 * {@code model-1}, because LangFlow picks another API for some real ones.
 *
 * @param chat for each neutral name, the model or alias that the agent's spec names. If there is any, all of the flow's
 *     language models are routed
 */
@JsonIgnoreProperties(ignoreUnknown = true)
public record RoutedModels(Map<String, String> chat, Map<String, String> embeddings) {
    public static final RoutedModels NONE = new RoutedModels(Map.of(), Map.of());

    /** The variable in which the gateway gives each run the router's base URL. */
    public static final String URL_VARIABLE = RouterClient.URL_VARIABLE;

    /** The variable in which the gateway gives each run its token for the router. */
    public static final String TOKEN_VARIABLE = RouterClient.TOKEN_VARIABLE;

    public RoutedModels {
        chat = Map.copyOf(chat);
        embeddings = Map.copyOf(embeddings);
    }

    public boolean any() {
        return !chat.isEmpty() || !embeddings.isEmpty();
    }
}
