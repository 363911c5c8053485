package io.flashline.sim;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flashline.bulk.Content;
import io.flashline.disk.DiskException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Flash in the heap. A stretch of one repeated byte costs nothing, so a card of any size can be erased. */
final class MemoryFlash implements Flash {
    private static final long MOST_DATA = 80L << 20;

    /** From its key to the next one's: {@code data} starting at card offset {@code origin}, or else one byte. */
    private record Stretch(byte value, byte @Nullable [] data, long origin) {}

    private final NavigableMap<Long, Stretch> stretches = new TreeMap<>(Map.of(0L, new Stretch((byte) 0, null, 0)));
    private long dataBytes;

    @Override
    public void read(long offset, ByteBuffer into) {
        for (int at = 0; at < into.limit(); ) {
            Stretch stretch = stretchAt(offset + at);
            int length = (int) Math.min(into.limit() - at, endOf(offset + at) - offset - at);
            if (stretch.data != null) {
                into.put(at, stretch.data, (int) (offset + at - stretch.origin), length);
            } else {
                Content.repeating(new byte[] {stretch.value}).prime(into.slice(at, length));
            }
            at += length;
        }
    }

    @Override
    public void write(long offset, ByteBuffer from) {
        int length = from.limit();
        if (from.slice(0, length - 1).equals(from.slice(1, length - 1))) {
            fill(offset, length, from.get(0));
            return;
        }
        byte[] data = new byte[length];
        from.get(0, data);
        put(offset, length, new Stretch((byte) 0, data, offset));
        dataBytes += length;
        if (dataBytes > MOST_DATA) {
            // A full card could not even take the markers of its next erase.
            fill(0, stretches.lastKey(), (byte) 0);
            throw new DiskException(
                    DiskException.Kind.REFUSED, "A simulated card holds at most 80 MiB. Use a smaller one.");
        }
    }

    @Override
    public void fill(long offset, long length, byte value) {
        put(offset, length, new Stretch(value, null, 0));
    }

    private void put(long offset, long length, Stretch stretch) {
        stretches.put(offset + length, stretchAt(offset + length));
        stretches.put(offset, stretchAt(offset));
        NavigableMap<Long, Stretch> covered = stretches.subMap(offset, true, offset + length, false);
        covered.forEach((start, old) -> dataBytes -= old.data == null ? 0 : endOf(start) - start);
        covered.clear();
        if (offset == 0 || !stretchAt(offset).equals(stretch)) {
            stretches.put(offset, stretch);
        }
    }

    private Stretch stretchAt(long offset) {
        return requireNonNull(stretches.floorEntry(offset)).getValue();
    }

    private long endOf(long offset) {
        return requireNonNullElse(stretches.higherKey(offset), Long.MAX_VALUE);
    }
}
