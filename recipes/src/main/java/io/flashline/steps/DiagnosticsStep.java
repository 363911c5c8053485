package io.flashline.steps;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Registers;
import io.flashline.catalog.Feature;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Step;
import io.flashline.run.Stop;

/** EXECUTE DRIVE DIAGNOSTIC, where the family has it. */
record DiagnosticsStep() implements Step {
    private static final int PASSED = 0x01;
    private static final int OWN_CODE = 0x7F;

    @Override
    public void run(Bench bench) {
        if (!bench.has(Feature.DIAGNOSTICS)) {
            bench.traveller().note("This card has no drive diagnostic.");
            return;
        }
        Registers result = bench.link()
                .execute(AtaCommand.executeDiagnostic())
                .orElseThrow(() -> new Stop(
                        Cause.NO_PASS_THROUGH, "The adapter drops the register that holds the diagnostic's result."));
        Stop.unless(
                (result.error() & OWN_CODE) == PASSED,
                Cause.SELF_TEST_FAILED,
                "The drive diagnostic gave code %02Xh.".formatted(result.error()));
        bench.traveller().note("The drive diagnostic passed.");
    }
}
