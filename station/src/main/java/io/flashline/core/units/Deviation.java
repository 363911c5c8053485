package io.flashline.core.units;

import io.flashline.catalog.Comparison;
import io.flashline.catalog.Measurement;
import io.flashline.catalog.Part;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The figure that a run failed on. It comes from the run's data and never from its message, so it can be put in any words. */
public sealed interface Deviation {
    record OutOfLimits(Measurement measurement) implements Deviation {}

    record OtherSize(long labelBytes, long cardBytes) implements Deviation {}

    record Differs(Comparison.Line line) implements Deviation {}

    /** Empty for a pass, and for a failure that has no figure. {@code part} is the one that the run was for. */
    static Optional<Deviation> of(Run run, @Nullable Part part) {
        if (run.outcome() == Outcome.PASS || run.outcome() == Outcome.ABORTED) {
            return Optional.empty();
        }
        Run.Card card = run.card();
        Comparison comparison = card == null ? null : card.comparison();
        if (card == null || comparison == null) {
            return breach(run).map(OutOfLimits::new);
        }
        List<Comparison.Line> differences =
                comparison.lines().stream().filter(Comparison.Line::differs).toList();
        Optional<Comparison.Line> size = differences.stream()
                .filter(line -> line.what().equals(RunPhrase.CAPACITY.english()))
                .findFirst();
        long bytes = card.sectors() * card.logicalSectorSize();
        if (size.isPresent() && part != null && !Words.size(labelBytes(part)).equals(Words.size(bytes))) {
            return Optional.of(new OtherSize(labelBytes(part), bytes));
        }
        return size.or(() -> differences.stream().findFirst()).map(Differs::new);
    }

    /** Where the run names no breach, it is the first measurement of its last step that did not pass. */
    static Optional<Measurement> breach(Run run) {
        return Optional.ofNullable(run.breach())
                .or(() -> run.steps().stream()
                        .filter(step -> step.outcome() != Outcome.PASS)
                        .flatMap(step -> step.measurements().stream())
                        .filter(measurement -> !measurement.passes())
                        .findFirst());
    }

    static long labelBytes(Part part) {
        return part.capacityGb().movePointRight(9).longValue();
    }
}
