package dev.tenure.render;

import dev.tenure.input.Document;
import dev.tenure.input.InputException;
import dev.tenure.input.InvalidSpecException;
import io.fabric8.kubernetes.api.model.HasMetadata;
import java.util.List;
import java.util.function.Supplier;

/** A resource and the document that it was read from. */
record ParsedResource<T extends HasMetadata>(T resource, Document document) {
    String name() {
        return resource.getMetadata().getName();
    }

    InputException error(String path, String problem) {
        return document.error(path, problem.startsWith(path) ? problem : path + ": " + problem);
    }

    /** Records warnings that each start with a field and a colon, at that field's line. */
    void warn(List<String> warnings, Findings findings) {
        warnings.forEach(warning ->
                findings.warning(document.file(), document.line(warning.split(":", 2)[0]), name() + ": " + warning));
    }

    /** Runs a check that the operator also makes, and reports its failure at the field's line. */
    <R> R check(Supplier<R> step) {
        try {
            return step.get();
        } catch (InvalidSpecException e) {
            throw error(e.path(), e.getMessage());
        }
    }
}
