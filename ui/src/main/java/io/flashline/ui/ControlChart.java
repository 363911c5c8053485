package io.flashline.ui;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;

/** A p-chart, in a drawing of 1000 by 220. Its scale ends at 100%, and begins low enough for every point. */
public record ControlChart(List<Sample> samples, double mean) {
    public record Sample(String name, double value, double low, double high, String title, String href) {
        public boolean outOfControl() {
            return value < low || value > high;
        }
    }

    public record Dot(Sample sample, long x, long y, boolean labelled) {}

    public List<Dot> dots() {
        Axis up = up();
        int labelEvery = (samples.size() + 6) / 7;
        return IntStream.range(0, samples.size())
                .mapToObj(i -> new Dot(samples.get(i), x(i + 0.5), y(up, samples.get(i).value), i % labelEvery == 0))
                .toList();
    }

    /** In percent. */
    public Axis up() {
        double lowest = samples.stream().mapToDouble(Sample::value).min().orElse(1);
        return Axis.over(Math.min(90, Math.max(0, 100 * lowest - 2)), 100, 5, true, 190, 12);
    }

    public long meanY() {
        return y(up(), mean);
    }

    public String line() {
        return dots().stream().map(dot -> dot.x + "," + dot.y).collect(joining(" "));
    }

    /** The area between the limits, which differ with each period's number of units. */
    public String band() {
        Axis up = up();
        return IntStream.range(0, samples.size())
                .mapToObj(i -> "M%d %dH%dV%dH%dz"
                        .formatted(x(i), y(up, samples.get(i).high), x(i + 1.0), y(up, samples.get(i).low), x(i)))
                .collect(joining());
    }

    private long x(double place) {
        return Math.round(50 + 930 * place / samples.size());
    }

    private static long y(Axis up, double value) {
        return Math.round(up.at(100 * value));
    }
}
