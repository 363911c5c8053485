package io.flashline.ui;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;

/** A p-chart, in a drawing of 1000 by 220. Its scale ends at 100%, and begins low enough for every point. */
public record ControlChart(List<Sample> samples, double mean, double floor) {
    public ControlChart(List<Sample> samples, double mean) {
        this(samples, mean, floorUnder(samples));
    }

    public record Sample(String name, double value, double low, double high, String title, String href) {
        public boolean outOfControl() {
            return value < low || value > high;
        }
    }

    public record Dot(Sample sample, long x, long y, boolean labelled) {}

    public record Tick(String label, long y) {}

    public List<Dot> dots() {
        int labelEvery = (samples.size() + 6) / 7;
        return IntStream.range(0, samples.size())
                .mapToObj(i -> new Dot(samples.get(i), x(i + 0.5), y(samples.get(i).value), i % labelEvery == 0))
                .toList();
    }

    public List<Tick> ticks() {
        return IntStream.rangeClosed(0, 5)
                .mapToDouble(i -> floor + (1 - floor) * i / 5)
                .mapToObj(value -> new Tick(Math.round(100 * value) + "%", y(value)))
                .toList();
    }

    public long meanY() {
        return y(mean);
    }

    public String line() {
        return dots().stream().map(dot -> dot.x + "," + dot.y).collect(joining(" "));
    }

    /** The area between the limits, which differ with each period's number of units. */
    public String band() {
        return IntStream.range(0, samples.size())
                .mapToObj(i -> "M%d %dH%dV%dH%dz"
                        .formatted(x(i), y(samples.get(i).high), x(i + 1.0), y(samples.get(i).low), x(i)))
                .collect(joining());
    }

    private static double floorUnder(List<Sample> samples) {
        double lowest = samples.stream().mapToDouble(Sample::value).min().orElse(1);
        return Math.min(0.9, Math.max(0, Math.floor(10 * lowest - 0.2) / 10));
    }

    private long x(double place) {
        return Math.round(50 + 930 * place / samples.size());
    }

    private long y(double value) {
        return Math.round(12 + 178 * (1 - Math.max(floor, value)) / (1 - floor));
    }
}
