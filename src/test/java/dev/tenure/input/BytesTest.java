package dev.tenure.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;

class BytesTest {
    @Property(seed = "7", tries = 500)
    void findsWhatASimpleSearchFinds(
            @ForAll @Size(max = 80) byte[] bytes,
            @ForAll @IntRange(max = 80) int place,
            @ForAll @IntRange(max = 20) int from) {
        if (place < bytes.length) {
            bytes[place] = '\n';
        }
        int start = Math.min(from, bytes.length);

        assertThat(Bytes.lineFeed(bytes, start))
                .isEqualTo(IntStream.range(start, bytes.length)
                        .filter(at -> bytes[at] == '\n')
                        .findFirst()
                        .orElse(bytes.length));
    }

    @Property(seed = "7", tries = 2000)
    void plainTextEndsAtAQuoteABackslashAControlCharacterOrTheGivenEnd(
            @ForAll @StringLength(max = 30) String text,
            @ForAll @IntRange(max = 30) int plain,
            @ForAll byte stop,
            @ForAll @IntRange(max = 12) int from,
            @ForAll @IntRange(max = 12) int cut) {
        byte[] bytes = ("é !#[]".repeat(5).substring(0, plain) + (char) (stop & 0x7f) + text).getBytes(UTF_8);
        int end = Math.max(0, bytes.length - cut);
        int start = Math.min(from, end);

        assertThat(Bytes.endOfPlainText(bytes, start, end))
                .isEqualTo(IntStream.range(start, end)
                        .filter(at -> bytes[at] == '"' || bytes[at] == '\\' || (bytes[at] >= 0 && bytes[at] < ' '))
                        .findFirst()
                        .orElse(end));
    }
}
