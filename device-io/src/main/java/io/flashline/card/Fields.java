package io.flashline.card;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flashline.disk.DiskException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;

/** A page that a card sent, for its driver to decode. Numbers in it are little-endian. */
public record Fields(byte[] bytes) {

    public static Fields of(String name, byte[] bytes, int length) {
        DiskException.unless(
                bytes.length == length,
                DiskException.Kind.CORRUPT,
                "The page %s has %d bytes, not %d.".formatted(name, bytes.length, length));
        return new Fields(bytes);
    }

    public int byteAt(int offset) {
        return bytes[offset] & 0xFF;
    }

    public boolean bit(int offset, int bit) {
        return (byteAt(offset + bit / 8) >> bit % 8 & 1) != 0;
    }

    /** NVMe's counters have 128 bits. One that does not fit is the largest number, and so breaks any upper limit. */
    public long number(int offset, int length) {
        BigInteger number = BigInteger.ZERO;
        for (int at = offset + length - 1; at >= offset; at--) {
            number = number.shiftLeft(8).add(BigInteger.valueOf(byteAt(at)));
        }
        return number.min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    }

    /** Without its padding of spaces or zeros. Anything unprintable becomes "?", so it cannot drive a terminal. */
    public String text(int offset, int length) {
        return new String(bytes, offset, length, ISO_8859_1)
                .replace('\0', ' ')
                .strip()
                .replaceAll("[^ -~]", "?");
    }

    public String hex(int offset, int length) {
        return HexFormat.of().formatHex(bytes, offset, offset + length);
    }

    /** One byte throughout. A bridge or a card that does not know a command can report success with such filler. */
    public boolean isBlank() {
        return Arrays.equals(bytes, 0, bytes.length - 1, bytes, 1, bytes.length);
    }
}
