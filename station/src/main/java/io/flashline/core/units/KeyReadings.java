package io.flashline.core.units;

import io.flashline.catalog.Measurement;
import io.flashline.run.Run;
import io.flashline.ui.Gauge;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The few readings that a unit's page opens with: what failed, and then wear, use, speed and heat. */
final class KeyReadings {
    private static final int MOST = 8;
    private static final List<String> WANTED = List.of(
            "life-left",
            "spares-left",
            "write-speed",
            "read-speed",
            "peak-temperature",
            "slowdown",
            "grown-bad-blocks",
            "uncorrectable-errors",
            "power-on-hours",
            "power-ons",
            "temperature");

    private KeyReadings() {}

    static List<Gauge> of(Run run) {
        Map<String, Measurement> byName = new LinkedHashMap<>();
        // A later step often reads a value again without holding it to anything.
        run.steps().stream()
                .flatMap(step -> step.measurements().stream())
                .forEach(each -> byName.merge(
                        each.name(),
                        each,
                        (earlier, later) ->
                                later.limits().isEmpty() && !earlier.limits().isEmpty() ? earlier : later));
        Deviation.breach(run).ifPresent(breach -> byName.put(breach.name(), breach));
        return Stream.of(
                        Deviation.breach(run).stream(),
                        byName.values().stream().filter(each -> !each.passes()),
                        WANTED.stream().filter(byName::containsKey).map(byName::get))
                .flatMap(some -> some)
                .distinct()
                .limit(MOST)
                .map(each -> Gauge.of(
                        Words.name(each.name()),
                        Words.amount(each),
                        Words.limits(each),
                        each.passes(),
                        new Gauge.Reading(
                                each.value(),
                                each.min(),
                                each.max(),
                                each.unit().equals("%"))))
                .toList();
    }
}
