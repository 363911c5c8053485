package io.flashline.core.units;

import io.flashline.catalog.Measurement;
import io.flashline.run.Plots;
import io.flashline.run.Run;
import io.flashline.ui.Plot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Speed and temperature over a burn-in, and speed across the card's addresses. */
final class RunPlots {
    private record Unit(String name, double size) {}

    private RunPlots() {}

    /** Only those that have a point. */
    static List<Plot> of(Run run) {
        Plots plots = run.plots();
        Run.Card card = run.card();
        if (plots == null || card == null) {
            return List.of();
        }
        return Stream.concat(
                        overTime(plots.overTime(), hottestAllowed(run)),
                        Stream.of(acrossCard(plots.acrossCard(), card.sectors() * card.logicalSectorSize())))
                .filter(plot -> !plot.curves().isEmpty())
                .toList();
    }

    private static Stream<Plot> overTime(List<Plots.Sample> samples, @Nullable Long hottest) {
        double end = samples.stream().mapToDouble(Plots.Sample::seconds).max().orElse(0);
        Unit unit =
                end > 3 * 3600 ? new Unit("Hours", 3600) : end > 180 ? new Unit("Minutes", 60) : new Unit("Seconds", 1);
        String caption = unit.name + " of burn-in";
        return Stream.of(
                new Plot(
                        "Speed over the run, in MB/s",
                        caption,
                        List.of(
                                new Plot.Series("Write", "first", points(samples, Plots.Sample::writeSpeed, unit)),
                                new Plot.Series("Read", "second", points(samples, Plots.Sample::readSpeed, unit))),
                        null),
                new Plot(
                        "Temperature over the run, in °C",
                        caption,
                        List.of(new Plot.Series("", "first", points(samples, Plots.Sample::temperature, unit))),
                        hottest));
    }

    private static Plot acrossCard(List<Plots.Region> regions, long bytes) {
        Unit unit = bytes < 1e9 ? new Unit("MB", 1e6) : new Unit("GB", 1e9);
        return new Plot(
                "Speed across the card, in MB/s",
                "Address, in " + unit.name,
                List.of(
                        new Plot.Series("Write", "first", levels(regions, Plots.Region::writeSpeed, bytes, unit)),
                        new Plot.Series("Read", "second", levels(regions, Plots.Region::readSpeed, bytes, unit))),
                null);
    }

    private static List<Plot.Point> points(
            List<Plots.Sample> samples, Function<Plots.Sample, @Nullable Long> value, Unit unit) {
        return samples.stream()
                .flatMap(sample -> Stream.ofNullable(value.apply(sample))
                        .map(known -> new Plot.Point(sample.seconds() / unit.size, known)))
                .toList();
    }

    /** A level line over each region. A test that broke off is not drawn on to the card's end. */
    private static List<Plot.Point> levels(
            List<Plots.Region> regions, Function<Plots.Region, @Nullable Long> value, long bytes, Unit unit) {
        List<Plot.Point> points = new ArrayList<>();
        for (int i = 0; i < regions.size(); i++) {
            long start = regions.get(i).offset();
            long end = i + 1 < regions.size()
                    ? regions.get(i + 1).offset()
                    : Math.min(
                            bytes, 2 * start - regions.get(Math.max(0, i - 1)).offset());
            Long speed = value.apply(regions.get(i));
            if (speed != null) {
                points.add(new Plot.Point(start / unit.size, speed));
                points.add(new Plot.Point(end / unit.size, speed));
            }
        }
        return points;
    }

    private static @Nullable Long hottestAllowed(Run run) {
        return run.steps().stream()
                .flatMap(step -> Measurement.find(step.measurements(), "peak-temperature").stream())
                .reduce((earlier, later) -> later)
                .map(Measurement::max)
                .orElse(null);
    }
}
