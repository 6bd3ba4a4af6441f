package dev.tenure.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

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
}
