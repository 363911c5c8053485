package io.flashline.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.flashline.catalog.Measurement;
import io.flashline.smart.Claim;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The measurements of the step in hand, held against a recipe's limits and against what the run first measured. */
final class Gauges {
    private final Map<String, Measurement> measurements = new LinkedHashMap<>();
    private final Map<String, Long> firstValues = new HashMap<>();

    private final Map<String, List<Claim>> claims = new HashMap<>();
    private final Set<Disagreement> disagreements = new LinkedHashSet<>();

    void add(Map<String, List<Claim>> ofReadings) {
        claims.putAll(ofReadings);
    }

    List<Disagreement> disagreements() {
        return List.copyOf(disagreements);
    }

    void add(Measurement measurement) {
        measurements.merge(measurement.name(), measurement, (old, added) -> added.within(old.min(), old.max()));
        firstValues.putIfAbsent(measurement.name(), measurement.value());
    }

    /** All limits are put on the record, and the first that is broken ends the run. */
    void judge(List<Limit> limits, Traveller traveller, Function<String, Optional<Long>> inEarlierRuns) {
        List<Stop> broken = new ArrayList<>();
        boolean certain = false;
        Set<String> unreported = new LinkedHashSet<>();
        for (Limit limit : limits) {
            Measurement now = measurements.get(limit.measure());
            if (now != null) {
                Held held = hold(now, limit, inEarlierRuns);
                held.measurements.forEach(this::add);
                Optional<Disagreement> doubt = Disagreement.of(limit, claims.getOrDefault(limit.measure(), List.of()));
                doubt.ifPresent(disagreements::add);
                for (Stop stop : held.broken) {
                    // A change during the run counts, whichever source shows it.
                    boolean agreed = doubt.isEmpty()
                            || !requireNonNull(stop.breach()).name().equals(limit.measure());
                    certain |= agreed;
                    // A source that nothing contradicts is believed of a card that fails anyway.
                    if (agreed
                            || claims.getOrDefault(limit.measure(), List.of()).stream()
                                    .anyMatch(claim -> claim.figure() == null)) {
                        broken.add(stop);
                    }
                }
            } else if (firstValues.containsKey(limit.measure())) {
                certain = true;
                broken.add(new Stop(Cause.NO_SMART, "The card no longer reports " + limit.measure() + "."));
            } else {
                unreported.add(limit.measure());
            }
        }
        if (!unreported.isEmpty()) {
            traveller.note(
                    "This card does not report " + String.join(", ", unreported) + ", so no limit on that applies.");
        }
        if (certain) {
            throw broken.get(0);
        }
        Stop.unless(
                disagreements.isEmpty(),
                Cause.READINGS_DISAGREE,
                disagreements.stream().map(Disagreement::description).collect(joining(" ")));
    }

    /** Of limits that are not the recipe's, and so are not put on the record. */
    Optional<String> firstBreach(List<Limit> limits, Function<String, Optional<Long>> inEarlierRuns) {
        return limits.stream()
                .flatMap(limit -> Stream.ofNullable(measurements.get(limit.measure()))
                        .flatMap(now -> hold(now, limit, inEarlierRuns).broken.stream()))
                .map(Stop::getMessage)
                .findFirst();
    }

    /** A card that calls itself worn ends its step before the limits are applied. One of them may still give the figure. */
    Stop withBreach(Stop stop, List<Limit> limits) {
        for (Limit limit : limits) {
            Measurement now = measurements.get(limit.measure());
            if (stop.breach() == null && limit.cause() == stop.why() && now != null) {
                Measurement level = limit.on(now, now.value()).get(0);
                if (!level.passes()) {
                    return new Stop(stop.why(), stop.getMessage(), level);
                }
            }
        }
        return stop;
    }

    /** Whether the recipe has limits on wear, and the card gave nothing for any of them. */
    boolean leftWearUnchecked(Recipe recipe) {
        List<Limit> wear = recipe.steps().stream()
                .flatMap(step -> step.limits().stream())
                .filter(limit -> limit.cause() == Cause.WORN)
                .toList();
        return !wear.isEmpty() && wear.stream().noneMatch(limit -> firstValues.containsKey(limit.measure()));
    }

    private record Held(List<Measurement> measurements, List<Stop> broken) {}

    private Held hold(Measurement now, Limit limit, Function<String, Optional<Long>> inEarlierRuns) {
        List<Measurement> inThisRun = limit.on(now, firstValues.getOrDefault(limit.measure(), now.value()));
        Optional<Long> earlier = limit.outlastsRun() && inThisRun.stream().allMatch(Measurement::passes)
                ? inEarlierRuns.apply(limit.measure())
                : Optional.empty();
        List<Measurement> held = earlier.map(first -> limit.on(now, first)).orElse(inThisRun);
        String since = earlier.isPresent() ? " That is since an earlier run of this unit." : "";
        return new Held(
                held,
                held.stream()
                        .filter(each -> !each.passes())
                        .map(each -> new Stop(limit.cause(), each.breach() + since, each))
                        .toList());
    }

    List<Measurement> endStep() {
        List<Measurement> taken = List.copyOf(measurements.values());
        measurements.clear();
        claims.clear();
        return taken;
    }
}
