package io.flashline.mmc;

import io.flashline.card.Fields;
import java.math.BigInteger;
import java.util.Arrays;

/** A CID or CSD. Its bits are numbered as in the standards: 127 comes first. */
final class Register {
    static final int BYTES = 16;

    private final byte[] bytes;

    Register(byte[] bytes) {
        this.bytes = Arrays.copyOf(bytes, BYTES);
    }

    long bits(int high, int low) {
        return new BigInteger(1, bytes).shiftRight(low).longValue() & ((1L << (high - low + 1)) - 1);
    }

    String text(int high, int low) {
        return new Fields(bytes).text((127 - high) / 8, (high - low + 1) / 8);
    }
}
