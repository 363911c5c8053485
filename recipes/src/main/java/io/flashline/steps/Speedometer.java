package io.flashline.steps;

import io.flashline.run.Transfer;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Mean speeds over transfers. Small ones show the link's delay rather than the card's speed, and are left out. */
final class Speedometer {
    private static final int LEAST_BYTES = 64 << 10;

    private final Tally writes = new Tally();
    private final Tally reads = new Tally();

    private static final class Tally {
        private long bytes;
        private long nanos;

        @Nullable
        Long megabytesPerSecond() {
            return bytes == 0 ? null : Math.round(bytes * 1e3 / Math.max(1, nanos));
        }
    }

    void add(Transfer transfer) {
        if (transfer.bytes() >= LEAST_BYTES) {
            Tally tally = transfer.write() ? writes : reads;
            tally.bytes += transfer.bytes();
            tally.nanos += transfer.nanos();
        }
    }

    @Nullable
    Long writeSpeed() {
        return writes.megabytesPerSecond();
    }

    @Nullable
    Long readSpeed() {
        return reads.megabytesPerSecond();
    }

    /** By how many percent it is slower than {@code first}, the worse of the two ways. Empty if they share no way. */
    OptionalLong slowdownFrom(Speedometer first) {
        return Stream.of(List.of(writes, first.writes), List.of(reads, first.reads))
                .filter(pair -> pair.get(0).bytes > 0 && pair.get(1).bytes > 0)
                .mapToLong(pair -> Math.max(0, Math.round(100 - 100 * rate(pair.get(0)) / rate(pair.get(1)))))
                .max();
    }

    private static double rate(Tally tally) {
        return (double) tally.bytes / Math.max(1, tally.nanos);
    }
}
