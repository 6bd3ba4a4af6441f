package dev.tenure.gateway.run;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.tenure.http.ApiException;
import dev.tenure.http.JsonInput;
import dev.tenure.http.MemoryPool.Held;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Where a JSON string is in a body, without its quotes. It may be large, so it is neither copied nor unescaped. */
public record EscapedText(int start, int length) {

    /** Finds the parser's current value. Throws an {@link ApiException} unless it is a string that LangFlow can take. */
    public static EscapedText at(JsonParser parser, Held body, String field) {
        if (parser.currentToken() != JsonToken.VALUE_STRING) {
            throw ApiException.invalid(field, "it must be a string");
        }
        int start = JsonInput.offset(parser) + 1;
        return new EscapedText(start, length(body, start, field));
    }

    /** The text as the content of a JSON string. */
    public static String escape(String text) {
        return new String(JsonStringEncoder.getInstance().quoteAsString(text));
    }

    /** Jackson validates the string later, but allows unpaired surrogates. LangFlow cannot handle those. */
    private static int length(Held body, int start, String field) {
        byte[] bytes = body.bytes();
        boolean afterHighSurrogate = false;
        for (int at = start; at < body.length(); ) {
            char unit = escapedUnit(body, at);
            if (afterHighSurrogate != Character.isLowSurrogate(unit)) {
                throw ApiException.invalid(field, "it contains an unpaired surrogate");
            }
            if (bytes[at] == '"') {
                return at - start;
            }
            afterHighSurrogate = Character.isHighSurrogate(unit);
            at += Character.isSurrogate(unit) ? 6 : bytes[at] == '\\' ? 2 : 1;
        }
        throw ApiException.invalid("body", "it is not valid JSON: a string does not end");
    }

    /** The UTF-16 unit of the escape that starts here, or 0. */
    private static char escapedUnit(Held body, int at) {
        byte[] bytes = body.bytes();
        if (bytes[at] != '\\' || at + 6 > body.length() || bytes[at + 1] != 'u') {
            return 0;
        }
        String digits = new String(bytes, at + 2, 4, StandardCharsets.ISO_8859_1);
        return digits.chars().allMatch(HexFormat::isHexDigit) ? (char) HexFormat.fromHexDigits(digits) : 0;
    }
}
