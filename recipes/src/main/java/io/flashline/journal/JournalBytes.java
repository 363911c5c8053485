package io.flashline.journal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** The bytes of a journal or of its copy, by their offset. */
@FunctionalInterface
interface JournalBytes {
    /** At least one byte from {@code from} on, and none from {@code to} on. What is lost reads as damaged lines. */
    byte[] some(long from, long to) throws IOException;

    default byte[] all(long from, long to) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(Math.toIntExact(Math.max(0, to - from)));
        while (from + bytes.size() < to) {
            bytes.write(some(from + bytes.size(), to));
        }
        return bytes.toByteArray();
    }
}
