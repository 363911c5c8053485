package io.flashline.disk;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Waiting. Work on a card is cancelled by a flag, never by an interrupt, so an interrupt here is a bug. */
public final class Pause {
    private Pause() {}

    public static void of(Duration time) {
        try {
            TimeUnit.NANOSECONDS.sleep(time.toNanos());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while waiting", e);
        }
    }

    /** Asks ever less often, up to twice a second. Returns false if the time ran out first. */
    public static boolean until(Duration patience, BooleanSupplier done) {
        long deadline = System.nanoTime() + patience.toNanos();
        for (long millis = 5; !done.getAsBoolean(); millis = Math.min(500, millis * 2)) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            of(Duration.ofMillis(millis));
        }
        return true;
    }
}
