package io.flashline.run;

import io.flashline.catalog.Measurement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps that a run has been through, and the notes of the one in hand. */
final class StepResults {
    private final List<Run.StepResult> ended = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private Instant startedAt;
    private Run.@Nullable StepResult unfinished;

    StepResults(Instant startedAt) {
        this.startedAt = startedAt;
    }

    void note(String note) {
        notes.add(note);
    }

    /** How the step in hand will read if the station dies in it. */
    void soFar(String name, List<Measurement> measurements, Instant now) {
        unfinished = inHand(name, Outcome.ABORTED, measurements, List.of(), now);
    }

    void end(String name, Outcome outcome, List<Measurement> measurements, Instant now) {
        ended.add(inHand(name, outcome, measurements, List.copyOf(notes), now));
        notes.clear();
        unfinished = null;
        startedAt = now;
    }

    /** For the notes that were made after the step that ended the run. */
    void addNotesToLast() {
        Run.StepResult last = ended.remove(ended.size() - 1);
        ended.add(new Run.StepResult(
                last.name(),
                last.outcome(),
                last.startedAt(),
                last.millis(),
                last.measurements(),
                Stream.concat(last.notes().stream(), notes.stream()).toList()));
    }

    /** Over the steps that have ended. */
    long sumOf(String measure) {
        return ended.stream()
                .flatMap(step -> Measurement.find(step.measurements(), measure).stream())
                .mapToLong(Measurement::value)
                .sum();
    }

    List<Run.StepResult> all() {
        return Stream.concat(ended.stream(), Stream.ofNullable(unfinished)).toList();
    }

    private Run.StepResult inHand(
            String name, Outcome outcome, List<Measurement> measurements, List<String> said, Instant now) {
        return new Run.StepResult(
                name, outcome, startedAt, Duration.between(startedAt, now).toMillis(), measurements, said);
    }
}
