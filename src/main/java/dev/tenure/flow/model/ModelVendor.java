package dev.tenure.flow.model;

import dev.tenure.flow.graph.Node;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A model vendor that LangFlow knows, with the usual names of its variables.
 *
 * @param names the vendor's names in a node's model field
 * @param keyVariable empty if it takes no key
 * @param addressVariable empty if its address is fixed
 * @param selfHosted whether it has no public address, and may need no key
 * @param client the component that can call it at a given address
 */
public record ModelVendor(
        Set<String> names,
        String keyVariable,
        String addressVariable,
        boolean selfHosted,
        @Nullable Client client) {
    /** A component that supplies a language model, and its field for the address. */
    record Client(String type, String addressField) {}

    /** The fields in which one of a vendor's own components takes its key and address. */
    record OwnComponent(ModelVendor vendor, String keyField, String addressField) {}

    static final Client OPENAI_CLIENT = new Client("ext:openai:OpenAIModelComponent@official", "openai_api_base");

    static final ModelVendor OPENAI =
            new ModelVendor(Set.of("OpenAI"), "OPENAI_API_KEY", "OPENAI_BASE_URL", false, OPENAI_CLIENT);
    private static final ModelVendor ANTHROPIC = new ModelVendor(
            Set.of("Anthropic"),
            "ANTHROPIC_API_KEY",
            "ANTHROPIC_BASE_URL",
            false,
            new Client("ext:anthropic:AnthropicModelComponent@official", "base_url"));
    private static final ModelVendor OLLAMA = new ModelVendor(
            Set.of("Ollama"),
            "",
            "OLLAMA_BASE_URL",
            true,
            new Client("ext:ollama:ChatOllamaComponent@official", "base_url"));
    private static final ModelVendor GOOGLE = hosted("GOOGLE_API_KEY", "Google Generative AI", "Google");
    private static final ModelVendor COHERE = hosted("COHERE_API_KEY", "Cohere");
    private static final ModelVendor WATSONX = hosted("WATSONX_APIKEY", "IBM WatsonX", "IBM watsonx.ai");
    private static final ModelVendor AZURE =
            new ModelVendor(Set.of("Azure OpenAI"), "AZURE_OPENAI_API_KEY", "AZURE_OPENAI_ENDPOINT", false, null);

    private static final List<ModelVendor> ALL = List.of(
            OPENAI,
            ANTHROPIC,
            OLLAMA,
            GOOGLE,
            COHERE,
            WATSONX,
            AZURE,
            hosted("GROQ_API_KEY", "Groq"),
            hosted("OPENROUTER_API_KEY", "OpenRouter"),
            new ModelVendor(
                    Set.of("Azure AI Foundry"),
                    "AZURE_AI_FOUNDRY_API_KEY",
                    "AZURE_AI_FOUNDRY_ENDPOINT",
                    true,
                    OPENAI_CLIENT),
            new ModelVendor(Set.of("vLLM"), "VLLM_API_KEY", "VLLM_API_BASE", true, OPENAI_CLIENT),
            new ModelVendor(
                    Set.of("OpenAI Compatible"),
                    "OPENAI_COMPATIBLE_API_KEY",
                    "OPENAI_COMPATIBLE_BASE_URL",
                    true,
                    OPENAI_CLIENT));

    private static final Map<String, OwnComponent> OWN_COMPONENTS = Map.ofEntries(
            own("OpenAIModelComponent", OPENAI, "api_key", "openai_api_base"),
            own("OpenAIEmbeddingsComponent", OPENAI, "openai_api_key", "openai_api_base"),
            own("AnthropicModelComponent", ANTHROPIC, "api_key", "base_url"),
            own("ChatOllamaComponent", OLLAMA, "", "base_url"),
            own("OllamaEmbeddingsComponent", OLLAMA, "", "base_url"),
            own("GoogleGenerativeAIComponent", GOOGLE, "api_key", ""),
            own("GoogleGenerativeAIEmbeddingsComponent", GOOGLE, "api_key", ""),
            own("CohereComponent", COHERE, "cohere_api_key", ""),
            own("CohereEmbeddingsComponent", COHERE, "api_key", ""),
            own("WatsonxAIComponent", WATSONX, "api_key", ""),
            own("WatsonxEmbeddingsComponent", WATSONX, "api_key", ""),
            own("AzureChatOpenAIComponent", AZURE, "api_key", "azure_endpoint"),
            own("AzureOpenAIEmbeddingsComponent", AZURE, "api_key", "azure_endpoint"));

    static Optional<ModelVendor> named(String name) {
        return ALL.stream().filter(vendor -> vendor.names.contains(name)).findFirst();
    }

    public static Optional<OwnComponent> ownComponent(Node node) {
        return Optional.ofNullable(OWN_COMPONENTS.get(node.component()));
    }

    /** Guesses the vendor from a model's name; empty if unknown. */
    static String nameForModel(String model) {
        if (model.matches("(gpt-\\d|o\\d|text-embedding-[3a]).*")) {
            return "OpenAI";
        } else if (model.startsWith("claude-")) {
            return "Anthropic";
        }
        return model.startsWith("gemini-") ? "Google Generative AI" : "";
    }

    private static ModelVendor hosted(String keyVariable, String... names) {
        return new ModelVendor(Set.of(names), keyVariable, "", false, null);
    }

    private static Map.Entry<String, OwnComponent> own(
            String component, ModelVendor vendor, String keyField, String addressField) {
        return Map.entry(component, new OwnComponent(vendor, keyField, addressField));
    }
}
