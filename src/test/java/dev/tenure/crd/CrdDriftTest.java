package dev.tenure.crd;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.api.model.HasMetadata;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrdDriftTest {
    static final String UPDATE = "mvn test -Dtest=CrdDriftTest -Dupdate";

    @ParameterizedTest
    @ValueSource(classes = {Tenant.class, AgentInstance.class, ModelProvider.class})
    void shippedDefinitionMatchesTheJavaTypes(Class<? extends HasMetadata> kind, @TempDir Path scratch)
            throws Exception {
        String generated = CrdGenerator.generate(kind, scratch);

        // A chart can read no file outside its own folder, so it has a copy.
        for (String folder : List.of("crds", "helm/tenure/files/crds")) {
            Path shipped = Path.of(folder, HasMetadata.getPlural(kind) + ".yaml");
            if (System.getProperty("update") != null) {
                Files.writeString(shipped, generated);
            }
            assertThat(shipped)
                    .as("%s is out of date; rewrite it with: %s", shipped, UPDATE)
                    .hasContent(generated);
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Tenant.class, AgentInstance.class, ModelProvider.class})
    void everyFieldIsDescribedAndBounded(Class<? extends HasMetadata> kind, @TempDir Path scratch)
            throws IOException, NoSuchMethodException {
        JsonNode fields = new YAMLMapper()
                .readTree(CrdGenerator.generate(kind, scratch))
                .at("/spec/versions/0/schema/openAPIV3Schema/properties");

        assertField("spec", fields.get("spec"));
        assertField("status", fields.get("status"));
    }

    private static void assertField(String path, JsonNode schema) {
        assertThat(schema.path("description").asText())
                .as("description of %s", path)
                .endsWith(".");
        assertBounded(path, schema);
    }

    private static void assertBounded(String path, JsonNode schema) {
        if (schema.has("properties")) {
            schema.get("properties")
                    .properties()
                    .forEach(field -> assertField(path + "." + field.getKey(), field.getValue()));
        } else if (schema.has("items")) {
            assertThat(schema.has("maxItems")).as("maxItems of %s", path).isTrue();
            assertBounded(path + "[]", schema.get("items"));
        } else if (schema.has("additionalProperties")) {
            assertThat(schema.has("maxProperties"))
                    .as("maxProperties of %s", path)
                    .isTrue();
            assertBounded(path + ".*", schema.get("additionalProperties"));
        } else if (!path.endsWith("observedGeneration")
                && !schema.path("type").asText().equals("boolean")) {
            assertThat(schema.fieldNames()).toIterable().as(path).containsAnyOf("maxLength", "maximum", "enum");
        }
    }
}
