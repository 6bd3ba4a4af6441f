package dev.tenure.crd;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** The kind of server behind a model provider. All speak OpenAI's API, with small differences. */
public enum ModelProviderType {
    @JsonProperty("generic")
    GENERIC(null),
    @JsonProperty("openai")
    OPENAI("https://api.openai.com/v1"),
    @JsonProperty("azure")
    AZURE(null),
    @JsonProperty("anthropic")
    ANTHROPIC("https://api.anthropic.com/v1"),
    @JsonProperty("gemini")
    GEMINI("https://generativelanguage.googleapis.com/v1beta/openai"),
    @JsonProperty("groq")
    GROQ("https://api.groq.com/openai/v1"),
    @JsonProperty("openrouter")
    OPENROUTER("https://openrouter.ai/api/v1"),
    @JsonProperty("ollama")
    OLLAMA(null),
    @JsonProperty("vllm")
    VLLM(null),
    @JsonProperty("llamacpp")
    LLAMACPP(null);

    private final @Nullable String defaultBaseUrl;

    ModelProviderType(@Nullable String defaultBaseUrl) {
        this.defaultBaseUrl = defaultBaseUrl;
    }

    /** Null for a type whose address differs for each customer. */
    public @Nullable String defaultBaseUrl() {
        return defaultBaseUrl;
    }
}
