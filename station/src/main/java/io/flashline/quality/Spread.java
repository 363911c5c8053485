package io.flashline.quality;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One baseline reading across a lot's passing units, with part average testing as in AEC-Q001. {@code values} is sorted. */
record Spread(long[] values) {
    static final int FEWEST_UNITS = 30;

    private static final int MOST_BINS = 20;

    /** From {@code low} to {@code high}, both included. */
    record Bin(long low, long high, long units) {}

    double median() {
        return quantile(0.5);
    }

    boolean hasLimits() {
        return values.length >= FEWEST_UNITS;
    }

    /** Six robust sigmas. A sigma is at least one count, or a lot of equal counts would make an outlier of any other. */
    double reach() {
        return 6 * Math.max(1, (quantile(0.75) - quantile(0.25)) / 1.35);
    }

    boolean isOutlier(long value) {
        return hasLimits() && Math.abs(value - median()) > reach();
    }

    boolean varies() {
        return values[0] != values[values.length - 1];
    }

    List<Bin> bins() {
        long width = (values[values.length - 1] - values[0]) / MOST_BINS + 1;
        long[] counts = new long[(int) ((values[values.length - 1] - values[0]) / width) + 1];
        LongStream.of(values).forEach(value -> counts[(int) ((value - values[0]) / width)]++);
        return IntStream.range(0, counts.length)
                .mapToObj(i -> new Bin(values[0] + i * width, values[0] + (i + 1) * width - 1, counts[i]))
                .toList();
    }

    private double quantile(double share) {
        double at = share * (values.length - 1);
        return values[(int) at] + (at - (int) at) * (values[(int) Math.ceil(at)] - values[(int) at]);
    }
}
