package io.flashline.core.quality;

import io.flashline.core.store.RunRow;
import io.flashline.run.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A run in about a hundred bytes. What many runs have in common is shared between them. */
final class Fact {
    static final String NONE = "(none)";

    record Place(String shift, String part, String order, String lot, String station, String slot, String operator) {}

    record Ending(boolean provisioning, Outcome outcome, String code, boolean wrongLabel, List<String> steps) {}

    /** An ending, and what {@link RunRow}'s rules make of it. */
    record Ruling(Ending ending, boolean judgesCard, boolean decides) {}

    final int seq;
    final long at;
    final Place place;
    final Ending ending;
    final int[] stepMillis;

    /** The fact that stands for the unit. It alone keeps the next two. */
    private final Fact unit;

    private @Nullable Fact firstJudged;
    private @Nullable Fact lastDeciding;

    /** Only a hub goes {@code byTime}: runs reach it in any order. */
    Fact(int seq, long at, boolean byTime, @Nullable Fact sameUnit, Place place, Ruling ruling, int[] stepMillis) {
        this.seq = seq;
        this.at = at;
        this.place = place;
        this.ending = ruling.ending;
        this.stepMillis = stepMillis;
        this.unit = sameUnit == null ? this : sameUnit;
        if (ruling.judgesCard) {
            unit.firstJudged =
                    unit.firstJudged == null || (byTime && at < unit.firstJudged.at) ? this : unit.firstJudged;
        }
        if (ruling.decides) {
            unit.lastDeciding =
                    unit.lastDeciding == null || !byTime || at >= unit.lastDeciding.at ? this : unit.lastDeciding;
        }
    }

    /** A hub works that out as it stores a run, and has done so since 0.3.0. */
    void decidedBy(Fact last) {
        unit.lastDeciding = last;
    }

    boolean passed() {
        return ending.outcome == Outcome.PASS;
    }

    boolean isFirst() {
        return equals(unit.firstJudged);
    }

    /** Whether this is the pass that makes its unit good. */
    boolean isCurrentPass() {
        return equals(unit.lastDeciding) && ending.provisioning && passed();
    }

    boolean unitIsGood() {
        return unit.lastDeciding != null && unit.lastDeciding.isCurrentPass();
    }
}
