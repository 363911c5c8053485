package io.flashline.ui;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Counts of whole numbers, with a line at each of {@code limits}, in a drawing of 400 by 140. */
public record Histogram(List<Bin> bins, List<Double> limits) {
    private static final double GROUND = 120;

    /** From {@code low} to {@code high}, both included. */
    public record Bin(long low, long high, long count, String href, boolean marked) {
        public String label() {
            return low == high ? Long.toString(low) : low + " to " + high;
        }
    }

    public record Bar(Bin bin, double x, double width, double y, boolean counted) {
        public double height() {
            return GROUND - y;
        }

        public double middle() {
            return x + width / 2;
        }
    }

    public Axis across() {
        var ends = DoubleStream.concat(
                        bins.stream()
                                .flatMapToDouble(
                                        bin -> LongStream.of(bin.low, bin.high).asDoubleStream()),
                        limits.stream().mapToDouble(limit -> limit))
                .summaryStatistics();
        return Axis.over(ends.getMin(), Math.max(ends.getMax(), ends.getMin() + 8), 6, true, 56, 376);
    }

    public Axis up() {
        return Axis.over(0, bins.stream().mapToDouble(Bin::count).max().orElse(0), 4, true, GROUND, 18);
    }

    public List<Axis.Tick> limitLines() {
        Axis across = across();
        return limits.stream()
                .map(limit -> new Axis.Tick(String.format(Locale.ROOT, "%.1f", limit), across.at(limit)))
                .toList();
    }

    public List<Bar> bars() {
        Axis across = across();
        Axis up = up();
        double one = (across.to() - across.from())
                / (across.last() - across.first())
                / across.step().doubleValue();
        // A single outlier among thousands must still be seen.
        return bins.stream()
                .filter(bin -> bin.count > 0)
                .map(bin -> new Bar(
                        bin,
                        across.at((double) bin.low) - one / 2,
                        Math.max(2, one * (bin.high - bin.low + 1) - 1),
                        Math.min(GROUND - 4, up.at((double) bin.count)),
                        bin.marked || bins.size() <= 8))
                .toList();
    }
}
