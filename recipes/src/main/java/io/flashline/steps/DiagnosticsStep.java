package io.flashline.steps;

import io.flashline.run.Bench;
import io.flashline.run.internal.Replayable;

/** The controller's quick check of itself, where the family has one. */
record DiagnosticsStep() implements Repeatable, Replayable {
    @Override
    public void run(Bench bench) {
        bench.traveller()
                .note(bench.card().diagnose() ? "The drive diagnostic passed." : "This card has no drive diagnostic.");
    }
}
