package io.flashline.rig;

import io.flashline.disk.Pause;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waiting, without a test library, since the benchmarks use it too. */
public final class Wait {
    private Wait() {}

    public static void until(String what, BooleanSupplier done) {
        long deadline = System.nanoTime() + Duration.ofMinutes(1).toNanos();
        while (!done.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("Gave up waiting until " + what);
            }
            Pause.of(Duration.ofMillis(20));
        }
    }
}
