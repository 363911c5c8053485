package io.flashline.run;

import io.flashline.catalog.Measurement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The measurements of the step in hand, held against a recipe's limits and against what the run first measured. */
final class Gauges {
    private final Map<String, Measurement> measurements = new LinkedHashMap<>();
    private final Map<String, Long> firstValues = new HashMap<>();

    void add(Measurement measurement) {
        measurements.merge(measurement.name(), measurement, (old, added) -> added.within(old.min(), old.max()));
        firstValues.putIfAbsent(measurement.name(), measurement.value());
    }

    /** All limits are put on the record, and the first that is broken ends the run. */
    void judge(List<Limit> limits, Consumer<String> notes) {
        List<Stop> broken = new ArrayList<>();
        Set<String> unreported = new LinkedHashSet<>();
        for (Limit limit : limits) {
            Measurement now = measurements.get(limit.measure());
            if (now == null) {
                unreported.add(limit.measure());
                continue;
            }
            for (Measurement held : limit.on(now, firstValues.getOrDefault(limit.measure(), now.value()))) {
                add(held);
                if (!held.passes()) {
                    broken.add(new Stop(limit.cause(), held.breach()));
                }
            }
        }
        if (!unreported.isEmpty()) {
            notes.accept(
                    "This card does not report " + String.join(", ", unreported) + ", so no limit on that applies.");
        }
        if (!broken.isEmpty()) {
            throw broken.get(0);
        }
    }

    List<Measurement> endStep() {
        List<Measurement> taken = List.copyOf(measurements.values());
        measurements.clear();
        return taken;
    }
}
