package io.flashline.ata;

import io.flashline.card.Fields;
import io.flashline.disk.DiskException;
import java.util.Optional;
import java.util.stream.IntStream;

/** The 512 bytes of an IDENTIFY, SMART or log reply, kept as they came. Numbers in them are little-endian. */
public final class Sector {
    public static final int BYTES = 512;

    private final String name;
    private final byte[] bytes;

    /** Throws if the sector has the wrong length. */
    public Sector(String name, byte[] bytes) {
        if (bytes.length != BYTES) {
            throw new DiskException(
                    DiskException.Kind.CORRUPT,
                    "The %s sector is %s: %d bytes, not 512."
                            .formatted(name, bytes.length < BYTES ? "short" : "too long", bytes.length));
        }
        this.name = name;
        this.bytes = bytes.clone();
    }

    Sector requireFilled() {
        if (new Fields(bytes).isBlank()) {
            throw new DiskException(
                    DiskException.Kind.CORRUPT,
                    "The %s sector is all %s.".formatted(name, bytes[0] == 0 ? "zeros" : "%02Xh".formatted(bytes[0])));
        }
        return this;
    }

    boolean sumsToZero() {
        return IntStream.range(0, BYTES).map(this::u8).sum() % 256 == 0;
    }

    Optional<String> checksumDefect() {
        return sumsToZero() ? Optional.empty() : Optional.of("The " + name + " sector has a bad checksum.");
    }

    int u8(int offset) {
        return bytes[offset] & 0xFF;
    }

    int u16(int offset) {
        return (int) number(offset, 2);
    }

    public long number(int offset, int length) {
        long value = 0;
        for (int i = length - 1; i >= 0; i--) {
            value = value << 8 | u8(offset + i);
        }
        return value;
    }

    public byte[] bytes() {
        return bytes.clone();
    }
}
