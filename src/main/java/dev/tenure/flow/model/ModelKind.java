package dev.tenure.flow.model;

import java.util.List;

/** The two kinds of model that a flow can use, with what LangFlow's components of each kind have in common. */
public enum ModelKind {
    LANGUAGE(
            "spec.model",
            "language model",
            "LanguageModelComponent",
            List.of(
                    new Output("model_output", "build_model", "LanguageModel"),
                    new Output("text_output", "text_response", "Message"))),
    EMBEDDING(
            "spec.embeddingModel",
            "embedding model",
            "EmbeddingModel",
            List.of(new Output("embeddings", "build_embeddings", "Embeddings")));

    record Output(String name, String method, String type) {}

    /** The field of an agent that routes models of this kind. */
    public final String specField;

    public final String noun;

    /** The component that belongs to no vendor, and takes its model from an edge. */
    final String genericComponent;

    @SuppressWarnings("ImmutableEnumChecker")
    final List<Output> outputs;

    ModelKind(String specField, String noun, String genericComponent, List<Output> outputs) {
        this.specField = specField;
        this.noun = noun;
        this.genericComponent = genericComponent;
        this.outputs = outputs;
    }

    /** The output that hands the model itself to another node. */
    Output modelOutput() {
        return outputs.get(0);
    }
}
