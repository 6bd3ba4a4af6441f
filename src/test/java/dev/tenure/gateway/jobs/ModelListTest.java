package dev.tenure.gateway.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenure.crd.ModelProviderSpec;
import dev.tenure.gateway.provider.ProviderException;
import dev.tenure.registry.job.ProviderCheckRepository.Models;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelListTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            generic   | a                 | a b                          | [b] []
            generic   | a                 | models/a a:latest            | [a:latest, models/a] [ours]
            gemini    | flash             | models/flash models/pro      | [pro] []
            gemini    | models/flash      | models/flash                 | [] []
            ollama    | llama3            | llama3:latest phi:latest     | [phi] []
            ollama    | llama3:latest     | llama3:latest llama3:8b      | [llama3:8b] []
            ollama    | llama3:8b         | llama3:latest                | [llama3] [ours]
            anthropic | claude-a          | claude-a-20300101 claude-b   | [claude-b] []
            anthropic | claude-a-latest   | claude-a-20300101            | [] []
            anthropic | claude-a-20290101 | claude-a-20300101            | [claude-a-20300101] [ours]
            azure     | my-deployment     | gpt-4o                       | [] []
            llamacpp  | anything          | /models/file.gguf            | [] []
            """)
    void modelsAreComparedByUpstreamNameAsTheTypeWritesIt(
            String type, String upstream, String listed, String expected) {
        Models models = compare(type, upstream, listOf(Stream.of(listed.split(" "))));

        assertThat(models.unlisted() + " " + models.missing()).isEqualTo(expected);
    }

    @Test
    void onlyTheIdsOfTheListCountAndAFirstPageMakesNoModelMissing() {
        assertThat(compare(
                        "generic",
                        "a",
                        "{'id': 'x', 'data': [{'id': 'é', 'permission': [{'id': 'y'}]}, {'id': 7}, 'z']}"))
                .isEqualTo(new Models(List.of("é"), List.of("ours")));
        assertThat(compare("generic", "a", "[{'id': 'a'}]\n")).isEqualTo(Models.NONE);
        assertThat(compare("generic", "a", "{'data': [], 'has_more': true}")).isEqualTo(Models.NONE);
        assertThat(compare("ollama", "a", "{'object': 'list', 'data': null}").missing())
                .containsExactly("ours");
    }

    @Test
    void unlistedNamesAreFewShortAndStorable() {
        Stream<String> odd = Stream.of("!nul\\u0000\\n\\ud800", "#" + "😀".repeat(300));
        Stream<String> many = IntStream.range(1000, 2000).mapToObj(i -> "m" + (2999 - i));

        List<String> unlisted =
                compare("generic", "m1999", listOf(Stream.concat(many, odd))).unlisted();

        assertThat(unlisted)
                .hasSize(200)
                .endsWith("m1197")
                .allMatch(name -> name.length() <= 256
                        && name.codePoints()
                                .noneMatch(point -> Character.isISOControl(point)
                                        || Character.getType(point) == Character.SURROGATE));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                "{}",
                "{'data': {}}",
                "{'data': [{'id': 'a'}",
                "[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[["
            })
    void anythingElseIsRefused(String body) {
        assertThatThrownBy(() -> compare("generic", "a", body))
                .isInstanceOf(ProviderException.class)
                .hasMessage("its answer is not a list of models");
    }

    private static String listOf(Stream<String> ids) {
        return ids.map(id -> "{'id': '" + id + "'}").collect(Collectors.joining(", ", "{'data': [", "]}"));
    }

    /** Feeds the body one byte at a time. */
    private static Models compare(String type, String upstream, String body) {
        String spec = "type: %s\nmodels: [{name: ours, upstreamName: '%s', price: {}}]".formatted(type, upstream);
        var comparison = new ModelComparison(new KubernetesSerialization().unmarshal(spec, ModelProviderSpec.class));
        var parser = new ModelListParser(comparison::add);
        for (byte next : body.replace('\'', '"').getBytes(UTF_8)) {
            parser.feed(new byte[] {next});
        }
        return comparison.result(parser.end());
    }
}
