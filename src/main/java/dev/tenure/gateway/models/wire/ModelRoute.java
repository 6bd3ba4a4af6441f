package dev.tenure.gateway.models.wire;

/** The two kinds of model call. */
public enum ModelRoute {
    CHAT("/chat/completions"),
    EMBEDDINGS("/embeddings");

    private final String path;

    ModelRoute(String path) {
        this.path = path;
    }

    /** What follows {@code /v1}, or a provider's base URL. */
    public String path() {
        return path;
    }
}
