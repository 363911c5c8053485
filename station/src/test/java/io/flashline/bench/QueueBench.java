package io.flashline.bench;

import io.flashline.bulk.Extent;
import io.flashline.bulk.Stamped;
import io.flashline.bulk.Sweep;
import io.flashline.disk.Blocks;
import io.flashline.disk.Pause;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;

/** A card that takes 10 ms over each request, however many it has at once, and keeps nothing. */
record QueueBench(int queueDepth) implements Blocks {
    private static final Duration DELAY = Duration.ofMillis(10);
    private static final int REQUESTS = 1024;

    static void run() throws Exception {
        for (int depth : List.of(1, 32)) {
            QueueBench card = new QueueBench(depth);
            Timings time = Timings.of(
                    depth == 1 ? 1 : 5, () -> Sweep.write(card, Extent.whole(card), Stamped.fresh(), done -> {}));
            double ideal = DELAY.toMillis() * REQUESTS / 4.0;
            System.out.printf(
                    "a card that queues %d: %s; %.0f%% of what four at a time allow%n",
                    depth, time, 100 * ideal / time.percentile(50));
        }
    }

    @Override
    public long bytes() {
        return (long) REQUESTS << 20;
    }

    @Override
    public int sectorSize() {
        return SECTOR_BYTES;
    }

    @Override
    public void read(long offset, ByteBuffer into) {
        Pause.of(DELAY);
    }

    @Override
    public void write(long offset, ByteBuffer from) {
        Pause.of(DELAY);
    }

    @Override
    public void flush() {}
}
