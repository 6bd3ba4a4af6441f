package dev.tenure.flow.graph;

/**
 * A connection from one node's output to another's field.
 *
 * @param field empty for the edge that returns to a Loop
 * @param carriesModel whether the target gets a language model or embeddings, which it then calls itself
 * @param pointer the JSON pointer of the edge
 */
public record Edge(String source, String output, String target, String field, boolean carriesModel, String pointer) {
    public boolean carriesTool() {
        return output.equals("component_as_tool");
    }
}
