package io.flashline.nvme;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flashline.disk.DiskException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;

/** A page of little-endian fields. */
record Fields(byte[] bytes) {
    static final int IDENTIFY_BYTES = 4096;

    static Fields of(String name, byte[] bytes, int length) {
        DiskException.unless(
                bytes.length == length,
                DiskException.Kind.CORRUPT,
                "The page %s has %d bytes, not %d.".formatted(name, bytes.length, length));
        return new Fields(bytes);
    }

    int byteAt(int offset) {
        return bytes[offset] & 0xFF;
    }

    boolean bit(int offset, int bit) {
        return (byteAt(offset + bit / 8) >> bit % 8 & 1) != 0;
    }

    /** Counters have 128 bits. One that does not fit is the largest number, and so breaks any upper limit. */
    long number(int offset, int length) {
        BigInteger number = BigInteger.ZERO;
        for (int at = offset + length - 1; at >= offset; at--) {
            number = number.shiftLeft(8).add(BigInteger.valueOf(byteAt(at)));
        }
        return number.min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
    }

    /** Padded with spaces, or by some makers with zeros. */
    String text(int offset, int length) {
        return new String(bytes, offset, length, ISO_8859_1)
                .replace('\0', ' ')
                .strip()
                .replaceAll("[^ -~]", "?");
    }

    String hex(int offset, int length) {
        return HexFormat.of().formatHex(bytes, offset, offset + length);
    }

    /** One byte throughout, as a bridge gives for a command that failed. */
    boolean isBlank() {
        return Arrays.equals(bytes, 0, bytes.length - 1, bytes, 1, bytes.length);
    }
}
