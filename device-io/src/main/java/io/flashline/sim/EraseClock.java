package io.flashline.sim;

import java.time.Duration;
import java.util.Set;

/** How far a simulated card is through an erase that it carries on with by itself. */
final class EraseClock {
    private long startedAt;
    private long nanos;

    EraseClock(Set<Fault> faults) {
        start(faults.contains(Fault.STILL_ERASING) ? Duration.ofHours(1) : Duration.ZERO);
    }

    void start(Duration time) {
        startedAt = System.nanoTime();
        nanos = time.toNanos();
    }

    boolean running() {
        return System.nanoTime() - startedAt < nanos;
    }

    /** In 65,536ths, as ATA and NVMe both give it. */
    long progress() {
        return Math.min(0xFFFF, (long) (65536.0 * (System.nanoTime() - startedAt) / Math.max(1, nanos)));
    }
}
