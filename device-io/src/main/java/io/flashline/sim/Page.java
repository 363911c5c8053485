package io.flashline.sim;

import java.util.stream.IntStream;

/** A sector that a simulated card is putting together. */
final class Page {
    private final byte[] bytes;

    Page(int sectors) {
        bytes = new byte[512 * sectors];
    }

    Page put(int offset, int length, long value) {
        for (int i = 0; i < length; i++) {
            bytes[offset + i] = (byte) (value >> (8 * i));
        }
        return this;
    }

    Page word(int index, long value) {
        return put(2 * index, 2, value);
    }

    /** Words as a datasheet lists them, such as "49=0F00 50=4001". */
    Page words(String table) {
        for (String entry : table.strip().split("\\s+", -1)) {
            String[] pair = entry.split("=", 2);
            word(Integer.parseInt(pair[0]), Integer.parseInt(pair[1], 16));
        }
        return this;
    }

    Page text(int firstWord, int words, String text) {
        for (int i = 0; i < 2 * words; i++) {
            bytes[(2 * firstWord + i) ^ 1] = (byte) (i < text.length() ? text.charAt(i) : ' ');
        }
        return this;
    }

    byte[] plain() {
        return bytes;
    }

    byte[] withChecksum() {
        bytes[511] = (byte) -IntStream.range(0, 511).map(i -> bytes[i]).sum();
        return bytes;
    }
}
