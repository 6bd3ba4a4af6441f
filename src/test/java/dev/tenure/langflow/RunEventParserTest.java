package dev.tenure.langflow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.tenure.flow.TokenUsage;
import io.vertx.core.buffer.Buffer;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RunEventParserTest {
    private static final String STREAM = """
            {"event": "add_message", "data": {"text": %1$s, "data": {"chunk": "no"}, "files": [[], {"event": "end"}]}}

            {"data": {"id": 17, "chunk": %1$s}, "event": "token"}

            {"event": "end", "data": {"result": {"session_id": "s", "outputs": [{"inputs": {"input_value": %1$s}, "outputs": [
              {"results": {"message": {"data": {"text": "no"}, "text": %1$s, "sender": null, "properties": {
                "source": {"usage": {"input_tokens": 9}}, "usage": {"input_tokens": 12, "output_tokens": 30, "total_tokens": 42}}}},
               "artifacts": {"message": %1$s}, "component_id": "one"},
              {"component_id": "two", "results": {"message": {"text": "second", "properties": {"usage": {"input_tokens": 12, "output_tokens": 30}}}}}]}]}}}

            """;

    @Property(seed = "4", tries = 200)
    void anyTextComesThroughHoweverTheStreamIsCut(@ForAll String text, @ForAll @IntRange(min = 1, max = 40) int step) {
        String quoted = new String(TextNode.valueOf(text + "\\\"}").toString().getBytes(UTF_8), UTF_8);
        String inside = quoted.substring(1, quoted.length() - 1);

        assertThat(read(STREAM.formatted(quoted), step))
                .containsExactly(
                        "token " + inside,
                        "end " + inside + "\\n\\nsecond "
                                + new TreeMap<>(Map.of("one", new TokenUsage(12, 30), "two", new TokenUsage(12, 30))));
    }

    @Test
    void errorOrWhatIsNoEventFailsOnceAndSaysNothing() {
        assertThat(read("{\"event\": \"error\", \"data\": {\"error\": \"Traceback\"}}\n\n{\"event\": \"end\"}", 9))
                .containsExactly("failed");
        assertThat(read("]}<html>", 9)).containsExactly("failed");
        assertThat(read("{\"event\": \"token\", \"data\": {\"chunk\": \"a\n\nevent: end\"}}", 99))
                .containsExactly("failed");
    }

    @Test
    void toolsLoopsAndTheNodeThatFailedAreReported() {
        String stream = """
            {"event": "build_start", "data": {"id": "Agent-sub"}}

            {"event": "build_end", "data": {"id": "Agent-sub"}}

            {"event": "end_vertex", "data": {"build_data": {"id": "M", "data": {"token_usage":
              {"input_tokens": 100, "output_tokens": 10}}}}}

            {"event": "error", "data": {"properties": {"source": {"id": "Model-a"}}, "text": "sk-1", "id": "m-1",
              "content_blocks": [{"contents": [{"reason": "**AuthenticationError**"}]}]}}
            """;

        assertThat(read(stream, 7))
                .containsExactly("start Agent-sub", "end Agent-sub", "loop 110", "Model-a MODEL_KEY_REFUSED");
    }

    @Test
    void lineBreakFailsTheRunEvenInAStringThatIsSkipped() {
        assertThat(read("{\"event\": \"token\", \"more\": [{\"a\": \"a long text\n\"}]}", 99))
                .containsExactly("failed");
    }

    private static List<String> read(String stream, int step) {
        List<String> reported = new ArrayList<>();
        var text = new ByteArrayOutputStream();
        var events = new RunEventParser(new RunEventParser.Listener() {
            @Override
            public void text(byte[] bytes, int offset, int length) {
                text.write(bytes, offset, length);
            }

            @Override
            public void token() {
                reported.add("token " + text.toString(UTF_8));
                text.reset();
            }

            @Override
            public void nodeStarted(String nodeId) {
                reported.add("start " + nodeId);
            }

            @Override
            public void nodeEnded(String nodeId) {
                reported.add("end " + nodeId);
            }

            @Override
            public void usedInLoop(TokenUsage usage) {
                reported.add("loop " + usage.total());
            }

            @Override
            public void end(Map<String, TokenUsage> usage) {
                reported.add("end " + text.toString(UTF_8) + " " + new TreeMap<>(usage));
            }

            @Override
            public void failed(RunFailure failure) {
                reported.add(failure.node().isEmpty() ? "failed" : failure.node() + " " + failure.kind());
            }
        });
        byte[] bytes = stream.getBytes(UTF_8);
        for (int at = 0; at < bytes.length; at += step) {
            // A slice shares its array with the bytes around it, which the parser must not read.
            events.feed(Buffer.buffer(bytes).slice(at, Math.min(bytes.length, at + step)));
        }
        return reported;
    }
}
