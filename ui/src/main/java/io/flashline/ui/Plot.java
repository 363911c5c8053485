package io.flashline.ui;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lines over two axes that begin at zero or below, in a drawing of 500 by 190. {@code caption} is under the lower axis. */
public record Plot(
        String title,
        String caption,
        List<Series> series,
        @Nullable Long limit) {
    public record Point(double x, double y) {}

    /** {@code tone} is a CSS class. */
    public record Series(String name, String tone, List<Point> points) {}

    public record Curve(Series series, String path) {}

    public Axis across() {
        return Axis.over(0, points().mapToDouble(Point::x).max().orElse(0), 8, false, 44, 484);
    }

    public Axis up() {
        var values = Stream.concat(
                        points().map(Point::y), Stream.ofNullable(limit).map(Long::doubleValue))
                .mapToDouble(value -> value)
                .summaryStatistics();
        return Axis.over(Math.min(0, values.getMin()), values.getMax(), 5, true, 155, 12);
    }

    /** Empty without a limit. */
    public List<Axis.Tick> limitLines() {
        return limit == null ? List.of() : List.of(new Axis.Tick(limit.toString(), up().at(limit)));
    }

    /** Each begins with a stroke of no length, so that a single point shows as a dot. */
    public List<Curve> curves() {
        Axis across = across();
        Axis up = up();
        return series.stream()
                .filter(each -> !each.points.isEmpty())
                .map(each -> new Curve(
                        each,
                        Stream.concat(Stream.of(each.points.get(0)), each.points.stream())
                                .map(point -> across.at(point.x) + " " + up.at(point.y))
                                .collect(joining("L", "M", ""))))
                .toList();
    }

    private Stream<Point> points() {
        return series.stream().flatMap(each -> each.points.stream());
    }
}
