package io.flashline.ui;

import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One reading on a bar 200 wide, on which the range that passes is coloured. {@code limits} is empty if it has none. */
public record Gauge(String name, String amount, String limits, boolean passes, double at, double from, double to) {
    /** The numbers behind the words. */
    public record Reading(
            long value, @Nullable Long min, @Nullable Long max, boolean isPercent) {}

    public static Gauge of(String name, String amount, String limits, boolean passes, Reading reading) {
        long min = reading.min == null ? reading.value : reading.min;
        long max = reading.max == null ? reading.value : reading.max;
        var all = LongStream.of(0, reading.value, min, max, reading.isPercent ? 100 : 1)
                .summaryStatistics();
        // Room beyond a limit shows which side of it passes, even where the limit is zero.
        double room = (all.getMax() - (double) all.getMin()) / 5;
        double low = all.getMin() - (reading.max != null && max == all.getMin() ? room : 0);
        double high = all.getMax() + (reading.isPercent && max <= 100 ? 0 : room);
        return new Gauge(
                name,
                amount,
                limits,
                passes,
                place(reading.value, low, high),
                reading.min == null ? 0 : place(min, low, high),
                reading.max == null ? 200 : place(max, low, high));
    }

    public double width() {
        return Math.max(2, to - from);
    }

    private static double place(long value, double low, double high) {
        return Math.round(200 * (value - low) / (high - low));
    }
}
