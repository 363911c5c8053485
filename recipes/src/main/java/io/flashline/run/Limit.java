package io.flashline.run;

import io.flashline.catalog.Measurement;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A bound on a measurement, or on its change since the unit was first measured. */
public record Limit(
        String measure,
        @Nullable Long min,
        @Nullable Long max,
        @Nullable Long maxRise,
        @Nullable Long maxFall,
        @Default("out-of-limits") Cause cause) {
    private static final String MOVES_WITH_USE =
            ".*(temperature|speed|erases)|power-.*|data-(read|written)|drive-writes|flash-reads|(slc-)?life-.*|trimmed|anchor-writes|firmware-commits|unaligned-.*|ecc-errors|corrected-errors|startup-.*";

    public Limit {
        BadInput.unless(
                min != null || max != null || maxRise != null || maxFall != null,
                "a limit needs min, max, max-rise or max-fall.");
        BadInput.unless(min == null || max == null || min <= max, "min is above max, so nothing could pass.");
    }

    /** Whether damage from an earlier run still counts. What blames a slot does not, nor what use or the weather moves. */
    boolean outlastsRun() {
        return onChange() && cause.outcome() == Outcome.FAIL && !measure.matches(MOVES_WITH_USE);
    }

    public boolean onChange() {
        return maxRise != null || maxFall != null;
    }

    /** The measurement, and its change if that is bounded, with this limit on them. */
    List<Measurement> on(Measurement now, long first) {
        Measurement level = Measurement.of(measure, now.value(), now.unit()).within(min, max);
        Measurement change = Measurement.of(measure + "-change", now.value() - first, now.unit())
                .within(maxFall == null ? null : -maxFall, maxRise);
        return onChange() ? List.of(level, change) : List.of(level);
    }
}
