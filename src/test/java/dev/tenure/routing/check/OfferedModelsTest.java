package dev.tenure.routing.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenure.crd.AgentSpec;
import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.crd.Tenant;
import dev.tenure.flow.RoutedModels;
import dev.tenure.routing.ProviderDefinition;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OfferedModelsTest {
    private static final KubernetesSerialization YAML = new KubernetesSerialization();
    private static final ModelProviderSpec PROVIDER = YAML.unmarshal("""
            offeredTo: [reseller]
            models:
              - {name: small, price: {input: 1, output: 1}}
              - {name: large, price: {input: 9, output: 9}}
              - {name: vectors, price: {input: 1, output: 0}, features: [embeddings]}
            """, ModelProviderSpec.class);

    private final OfferedModels offered = new OfferedModels(
            List.of(
                    tenant("acme", ""),
                    tenant("reseller", "routing: {maxPrice: 5, aliases: {fast: small, best: large}}")),
            List.of(new ProviderDefinition("cloud", PROVIDER)));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            model: fast, embeddingModel: vectors | small | ''
            model: large          | small | spec.model: "large" is not offered to tenant acme; the chat models offered are fast, small
            model: best           | small | spec.model: "best", an alias of "large", is not offered to tenant acme; the chat models offered are fast, small
            model: vectors        | small | spec.model: "vectors" is an embedding model; the chat models offered are fast, small
            embeddingModel: small | small | spec.embeddingModel: "small" is a chat model; the embedding models offered are vectors
            model: small          | other | spec.tweaks: "other" is not offered to tenant acme; the chat models offered are fast, small
            """)
    void aModelMustBeOfferedForItsUseUnderTheInheritedRouting(String spec, String tweaked, String refusal) {
        AgentSpec agent = YAML.unmarshal("---\n{" + spec + "}", AgentSpec.class);

        assertThat(offered.refusal(agent, new RoutedModels(Map.of("model-1", tweaked), Map.of()))
                        .map(error -> error.path() + ": " + error.getMessage())
                        .orElse(""))
                .isEqualTo(refusal);
    }

    private static Tenant tenant(String name, String spec) {
        return YAML.unmarshal("metadata: {name: %s}\nspec: {%s}".formatted(name, spec), Tenant.class);
    }
}
