package io.flashline.line.store;

import java.time.Duration;
import java.util.Locale;

/** Says on the console how far indexing is, when there is much to index. No page is served until it is done. */
final class IndexProgress {
    private static final long MUCH_BYTES = 8 << 20;
    private static final Duration EVERY = Duration.ofSeconds(5);

    private final long from;
    private final long to;
    private final long startNanos = System.nanoTime();
    private long saidNanos = startNanos - EVERY.toNanos();

    IndexProgress(long from, long to) {
        this.from = from;
        this.to = to;
    }

    void reached(long offset) {
        long now = System.nanoTime();
        if (to - from < MUCH_BYTES || (offset < to && now - saidNanos < EVERY.toNanos())) {
            return;
        }
        saidNanos = now;
        double done = Math.min(1, (double) (offset - from) / (to - from));
        double seconds = (now - startNanos) / 1e9;
        String time = done == 1
                ? String.format(Locale.ROOT, ", in %.1f s", seconds)
                : done == 0 ? "" : ", about " + Math.round(seconds / done - seconds) + " s to go";
        System.out.println("Indexing the journal: " + (int) (100 * done) + "%" + time + ".");
    }
}
