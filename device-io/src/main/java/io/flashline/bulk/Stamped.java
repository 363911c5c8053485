package io.flashline.bulk;

import io.flashline.disk.Blocks;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.SplittableRandom;

/**
 * Data unique to each sector and run. The bulk is random and made once, so a controller cannot compress it and the
 * host hardly works. Each sector then begins with its own address, mixed with the run's seed.
 */
public record Stamped(long seed) implements Content {
    public static Stamped fresh() {
        return new Stamped(new SecureRandom().nextLong());
    }

    @Override
    public void prime(ByteBuffer buffer) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int at = 0; at < buffer.limit(); at += Long.BYTES) {
            buffer.putLong(at, random.nextLong());
        }
    }

    @Override
    public void produce(long offset, ByteBuffer buffer) {
        for (int at = 0; at < buffer.limit(); at += Blocks.SECTOR_BYTES) {
            buffer.putLong(at, seed ^ (offset + at));
        }
    }

    /** The address that a sector of this run was written for. */
    long addressOf(ByteBuffer buffer, int at) {
        return seed ^ buffer.getLong(at);
    }
}
