package io.flashline.core.units;

import io.flashline.files.Names;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import io.flashline.ui.Cell;

/** Outcomes in their colours. */
final class OutcomeTag {
    private OutcomeTag() {}

    /** Only a provisioned unit is green. */
    static Cell of(Outcome outcome, Run.Kind kind) {
        return outcome == Outcome.PASS && kind != Run.Kind.PROVISION
                ? Cell.of(kind == Run.Kind.CHECK ? "CHECKED" : "DONE").toned("checked")
                : of(outcome);
    }

    static Cell of(Outcome outcome) {
        return Cell.of(outcome).toned(Names.of(outcome));
    }
}
