package dev.tenure.gateway.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenure.http.ApiException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;

/**
 * Reads the session id from a request's path. Vert.x's own decoding drops a final slash and replaces bytes that are not
 * UTF-8, so a call could erase another session than the one that it names.
 */
final class SessionPath {
    private static final int SEGMENTS = 5;

    private SessionPath() {}

    /**
     * Throws an {@link ApiException}.
     *
     * @param path {@code /agents/<id>/sessions/<sessionId>} as it was sent, with a character for each byte
     */
    static String sessionId(String path) {
        String encoded = path.split("/", SEGMENTS)[SEGMENTS - 1];
        var bytes = new ByteArrayOutputStream();
        for (int at = 0; at < encoded.length(); ) {
            char next = encoded.charAt(at);
            if (next == '/') {
                throw ApiException.invalid("sessionId", "a / in it must be written as %2F");
            }
            bytes.write(next == '%' ? escapedByte(encoded, at) : next);
            at += next == '%' ? 3 : 1;
        }
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(bytes.toByteArray()))
                    .toString();
        } catch (CharacterCodingException e) {
            throw malformed();
        }
    }

    private static int escapedByte(String encoded, int at) {
        if (at + 3 > encoded.length()
                || !encoded.substring(at + 1, at + 3).chars().allMatch(HexFormat::isHexDigit)) {
            throw malformed();
        }
        return HexFormat.fromHexDigits(encoded, at + 1, at + 3);
    }

    private static ApiException malformed() {
        return ApiException.invalid("sessionId", "it must be percent-encoded UTF-8");
    }
}
