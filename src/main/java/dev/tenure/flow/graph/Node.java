package dev.tenure.flow.graph;

import dev.tenure.input.InvalidSpecException;
import dev.tenure.input.MessageText;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * One component of a flow, at the top level or inside a group.
 *
 * @param type as the export spells it
 * @param component the {@link ComponentAllowList#nameOf canonical name} of its type
 * @param classes the component classes that its code declares
 * @param container the JSON pointer of the graph or group that holds it
 * @param supplies the types that its outputs give to other nodes
 */
public record Node(
        String id,
        String type,
        String component,
        String displayName,
        List<String> classes,
        String container,
        Set<String> supplies,
        Map<String, Field> fields) {
    public boolean is(String name) {
        return component.equals(name);
    }

    /** Whether other nodes can use it as their language model or for embeddings. */
    public boolean suppliesModel() {
        return GraphBuilder.namesAModel(supplies);
    }

    public Field field(String name) {
        return fields.getOrDefault(name, Field.ABSENT);
    }

    public Node with(String name, Field field) {
        Map<String, Field> changed = new TreeMap<>(fields);
        changed.put(name, field);
        return new Node(id, type, component, displayName, classes, container, supplies, changed);
    }

    /** The node's name in messages. */
    public String label() {
        return MessageText.oneLine(displayName, 80)
                + (displayName.equals(id) ? "" : " (" + MessageText.oneLine(id, 80) + ")");
    }

    public InvalidSpecException missingVariable(String field, String variable) {
        return new InvalidSpecException(
                "MissingVariable",
                "spec.variables",
                "The field %s of node %s needs the variable %s; add it to the agent's variables"
                        .formatted(MessageText.quote(field), label(), MessageText.oneLine(variable, 128)));
    }
}
