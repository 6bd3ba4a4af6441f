package dev.tenure.gateway.models.wire;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;

/** The usage that a provider reported. A count is -1 if it was not reported. */
record ReportedUsage(long prompt, long cached, long completion, long reasoning, long total) {

    /** Reads the object at the parser. */
    static ReportedUsage read(JsonParser parser) throws IOException {
        long prompt = -1;
        long cached = -1;
        long completion = -1;
        long reasoning = -1;
        long total = -1;
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            parser.nextToken();
            switch (field) {
                case "prompt_tokens" -> prompt = count(parser);
                case "completion_tokens" -> completion = count(parser);
                case "total_tokens" -> total = count(parser);
                case "prompt_tokens_details" -> cached = detail(parser, "cached_tokens");
                case "completion_tokens_details" -> reasoning = detail(parser, "reasoning_tokens");
                default -> {}
            }
            parser.skipChildren();
        }
        return new ReportedUsage(prompt, cached, completion, reasoning, total);
    }

    /** Gemini leaves its thinking out of the completion's count, but not out of the total. */
    long output() {
        return total < 0 || prompt < 0 ? completion : Math.max(completion, total - prompt);
    }

    private static long detail(JsonParser parser, String name) throws IOException {
        long count = -1;
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
                parser.nextToken();
                count = field.equals(name) ? count(parser) : count;
                parser.skipChildren();
            }
        }
        return count;
    }

    private static long count(JsonParser parser) throws IOException {
        return parser.currentToken().isNumeric() ? Math.max(-1, (long) parser.getDoubleValue()) : -1;
    }
}
