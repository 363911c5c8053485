package io.flashline.sim;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/** Flash behind a write cache. The last writes are kept with what they replaced, so that a power cut can take them back. */
final class CachedFlash implements Flash {
    private static final int CACHE_BYTES = 64 << 10;

    private record Replaced(long offset, ByteBuffer data) {}

    private final Flash flash;
    private final Deque<Replaced> unflushed = new ArrayDeque<>();
    private int bytes;

    CachedFlash(Flash flash) {
        this.flash = flash;
    }

    @Override
    public void read(long offset, ByteBuffer into) {
        flash.read(offset, into);
    }

    @Override
    public void write(long offset, ByteBuffer from) {
        ByteBuffer old = ByteBuffer.allocate(Math.min(CACHE_BYTES, from.limit()));
        long tail = offset + from.limit() - old.limit();
        flash.read(tail, old);
        unflushed.addLast(new Replaced(tail, old));
        bytes += old.limit();
        while (bytes > CACHE_BYTES) {
            bytes -= unflushed.removeFirst().data.limit();
        }
        flash.write(offset, from);
    }

    @Override
    public void fill(long offset, long length, byte value) {
        flush();
        flash.fill(offset, length, value);
    }

    void flush() {
        unflushed.clear();
        bytes = 0;
    }

    void losePower() {
        unflushed.descendingIterator().forEachRemaining(old -> flash.write(old.offset, old.data));
        flush();
    }
}
