package io.flashline.ui;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.LongStream;

/** A scale that begins and ends on a tick, with a tick every 1, 2 or 5 times a power of ten. {@code from} and {@code to} are in the drawing. */
public record Axis(long first, long last, BigDecimal step, double from, double to) {
    public record Tick(String label, double at) {}

    /** The narrowest that holds both values in about {@code steps} steps. Whole numbers get no ticks between them. */
    public static Axis over(double low, double high, int steps, boolean whole, double from, double to) {
        double step = roundUp(Math.max(whole ? 1 : 0.001, (high - low) / steps));
        long first = (long) Math.floor(low / step + 1e-9);
        return new Axis(
                first, Math.max(first + 1, (long) Math.ceil(high / step - 1e-9)), BigDecimal.valueOf(step), from, to);
    }

    /** The least of 1, 2, 5, 10, 20 and so on, or of their tenths, that is not below it. */
    public static double roundUp(double value) {
        int power = (int) Math.floor(Math.log10(value));
        return LongStream.of(1, 2, 5, 10, 20)
                .mapToDouble(digits -> BigDecimal.valueOf(digits, -power).doubleValue())
                .filter(round -> round >= value * (1 - 1e-9))
                .findFirst()
                .orElseThrow();
    }

    /** What lies beyond an end is drawn at that end. */
    public double at(double value) {
        double share = (value / step.doubleValue() - first) / (last - first);
        return Math.round(10 * (from + (to - from) * Math.max(0, Math.min(1, share)))) / 10.0;
    }

    public List<Tick> ticks() {
        return LongStream.rangeClosed(first, last)
                .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)))
                .map(value -> new Tick(value.stripTrailingZeros().toPlainString(), at(value.doubleValue())))
                .toList();
    }
}
