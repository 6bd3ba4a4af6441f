package dev.tenure.gateway.run;

import dev.tenure.flow.TokenUsage;
import dev.tenure.flow.UsagePlan;
import dev.tenure.http.MemoryPool.Held;
import dev.tenure.http.ResponseWriter;
import java.util.UUID;

/** What a run that succeeded has answered, and what it was charged. */
public record RunResult(UUID runId, String sessionId, Held output, UsagePlan.Charge charge) {

    /** Adds the run's body, as a JSON object. */
    public ResponseWriter writeTo(ResponseWriter writer) {
        TokenUsage usage = charge.tokens();
        return writer.add("{\"runId\":\"" + runId + "\",\"output\":\"")
                .add(output)
                .add("\",\"sessionId\":\"" + EscapedText.escape(sessionId) + "\",\"usage\":{\"inputTokens\":"
                        + usage.input() + ",\"outputTokens\":" + usage.output() + ",\"totalTokens\":" + usage.total()
                        + ",\"estimated\":" + charge.estimated() + "}}");
    }
}
