package io.flashline.core.quality;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import io.flashline.ui.Axis;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** One baseline reading across a lot's passing units, with part average testing as in AEC-Q001. {@code values} is sorted. */
record Spread(long[] values) {
    static final int FEWEST_UNITS = 30;

    private static final int MOST_BINS = 40;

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

    /** A count has no limit below zero. */
    List<Double> limits() {
        return Stream.of(median() - reach(), median() + reach())
                .filter(limit -> hasLimits() && (limit > 0 || values[0] < 0))
                .toList();
    }

    /** Of a round width, and each beginning at a multiple of it. */
    List<Bin> bins() {
        long width = (long) Axis.roundUp(Math.max(1, (values[values.length - 1] - (double) values[0]) / MOST_BINS));
        return LongStream.of(values)
                .boxed()
                .collect(groupingBy(value -> Math.floorDiv(value, width) * width, TreeMap::new, counting()))
                .entrySet()
                .stream()
                .map(bin -> new Bin(bin.getKey(), bin.getKey() + width - 1, bin.getValue()))
                .toList();
    }

    private double quantile(double share) {
        double at = share * (values.length - 1);
        return values[(int) at] + (at - (int) at) * (values[(int) Math.ceil(at)] - values[(int) at]);
    }
}
