package dev.tenure.input;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches bytes eight at a time. The JDK does that only for strings. */
public final class Bytes {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private Bytes() {}

    /** The position of the first line feed from {@code start} on, or the array's length. */
    public static int lineFeed(byte[] bytes, int start) {
        return lineFeed(bytes, start, bytes.length);
    }

    /** The position of the first line feed from {@code start} on, or {@code end} if there is none before it. */
    public static int lineFeed(byte[] bytes, int start, int end) {
        int at = start;
        for (; at <= end - Long.BYTES; at += Long.BYTES) {
            long found = equalTo('\n', (long) WORDS.get(bytes, at));
            if (found != 0) {
                return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
            }
        }
        while (at < end && bytes[at] != '\n') {
            at++;
        }
        return at;
    }

    /** The position of the first quote, backslash or control character of a JSON string, or else {@code end}. */
    public static int endOfPlainText(byte[] bytes, int start, int end) {
        int at = start;
        for (; at <= end - Long.BYTES; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at);
            long found = equalTo('"', word) | equalTo('\\', word) | below(' ', word);
            if (found != 0) {
                return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
            }
        }
        while (at < end && bytes[at] != '"' && bytes[at] != '\\' && Byte.toUnsignedInt(bytes[at]) >= ' ') {
            at++;
        }
        return at;
    }

    private static long equalTo(char wanted, long word) {
        return below(1, word ^ (ONES * wanted));
    }

    /** Sets the high bit of the lowest byte that is under the limit. Higher bytes may be marked wrongly. */
    private static long below(int limit, long word) {
        return (word - ONES * limit) & ~word & HIGH_BITS;
    }
}
