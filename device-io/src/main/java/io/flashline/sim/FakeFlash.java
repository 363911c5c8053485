package io.flashline.sim;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/** A counterfeit's flash: it ends early. A cache in RAM gives back the last writes past that end, and the rest reads as zeros. */
final class FakeFlash implements Flash {
    private static final byte[] ZEROS = new byte[512];

    private final Flash flash;
    private final long realBytes;
    private final int cacheSectors;
    private final Map<Long, byte[]> cache = new LinkedHashMap<>();

    FakeFlash(Flash flash, long realBytes, int cacheSectors) {
        this.flash = flash;
        this.realBytes = realBytes;
        this.cacheSectors = cacheSectors;
    }

    @Override
    public void read(long offset, ByteBuffer into) {
        int real = real(offset, into);
        flash.read(offset, into.slice(0, real));
        for (int at = real; at < into.limit(); at += 512) {
            into.put(at, cache.getOrDefault(offset + at, ZEROS));
        }
    }

    @Override
    public void write(long offset, ByteBuffer from) {
        int real = real(offset, from);
        if (real > 0) {
            flash.write(offset, from.slice(0, real));
        }
        for (int at = real; at < from.limit(); at += 512) {
            byte[] sector = new byte[512];
            from.get(at, sector);
            cache.remove(offset + at);
            cache.put(offset + at, sector);
            if (cache.size() > cacheSectors) {
                cache.remove(cache.keySet().iterator().next());
            }
        }
    }

    @Override
    public void fill(long offset, long length, byte value) {
        cache.clear();
        flash.fill(offset, length, value);
    }

    private int real(long offset, ByteBuffer buffer) {
        return (int) Math.max(0, Math.min(buffer.limit(), realBytes - offset));
    }
}
