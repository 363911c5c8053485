package io.flashline.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Milliseconds. */
final class Timings {
    private final List<Double> all = Collections.synchronizedList(new ArrayList<>());

    interface Work {
        void run() throws Exception;
    }

    static Timings of(int times, Work work) throws Exception {
        Timings timings = new Timings();
        for (int i = 0; i < times; i++) {
            timings.time(work);
        }
        return timings;
    }

    void time(Work work) throws Exception {
        long start = System.nanoTime();
        work.run();
        add(Duration.ofNanos(System.nanoTime() - start));
    }

    void add(Duration time) {
        all.add(time.toNanos() / 1e6);
    }

    double percentile(int percent) {
        return all.stream().sorted().toList().get((int) Math.ceil(percent / 100.0 * all.size()) - 1);
    }

    @Override
    public String toString() {
        return "median %.0f ms, p95 %.0f ms, worst %.0f ms, of %d"
                .formatted(percentile(50), percentile(95), percentile(100), all.size());
    }
}
