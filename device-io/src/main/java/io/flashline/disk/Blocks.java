package io.flashline.disk;

import java.nio.ByteBuffer;
import java.util.function.Supplier;

/**
 * A card's user data, past every cache of the host. A transfer covers a buffer from zero to its limit, and
 * leaves its position alone. Buffers are direct and page-aligned; offsets and lengths are whole sectors.
 */
public interface Blocks {
    /** The smallest sector of any card. */
    int SECTOR_BYTES = 512;

    long bytes();

    int sectorSize();

    void read(long offset, ByteBuffer into);

    void write(long offset, ByteBuffer from);

    /** Empties the card's own write cache, and drops whatever the host has cached of it. */
    void flush();

    /** How many transfers the card can work on at once. If it is more than one, they come from as many threads. */
    default int queueDepth() {
        return 1;
    }

    /** Such as "sectors 8-15". A failed transfer does not say which of its sectors is to blame. */
    static String describe(long offset, long length, int sectorSize) {
        long first = offset / sectorSize;
        long last = (offset + length - 1) / sectorSize;
        return first == last ? "sector " + first : "sectors " + first + "-" + last;
    }

    /**
     * Does work whose result rests on the card's data. A trace keeps that result and none of the data, and a replay
     * gives it back without doing the work.
     */
    default <T> T examine(String what, Class<T> type, Supplier<T> work) {
        return work.get();
    }
}
