package io.flashline.rig;

import io.flashline.disk.Pause;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Waiting, without a test library, since the benchmarks use it too. */
public final class Wait {
    private Wait() {}

    /** Runs the work for 1 to {@code count}, each on a thread of its own. */
    public static <T> List<T> forAll(int count, IntFunction<T> work) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> work.apply(i), each -> new Thread(each).start()))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
    }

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
