package io.flashline.steps;

import io.flashline.ata.Smart;
import io.flashline.bulk.Progress;
import io.flashline.disk.Pause;
import io.flashline.files.Default;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Step;
import io.flashline.run.Stop;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/** The card's SMART self-test, where it has one. */
record SelfTestStep(@Default("false") boolean extended) implements Step {
    private static final int RUNNING = 15;
    private static final int TENTHS = 10;

    @Override
    public void run(Bench bench) {
        if (!Vitals.smart(bench).canSelfTest()) {
            bench.traveller().note("This card has no self-test.");
            return;
        }
        Progress progress = bench.dial().counting("Self-test", TENTHS, true);
        bench.link().execute(Smart.selfTest(extended ? Smart.SelfTest.EXTENDED : Smart.SelfTest.SHORT));
        AtomicInteger status = new AtomicInteger(TENTHS);
        try {
            boolean ended = Pause.until(extended ? Duration.ofHours(12) : Duration.ofMinutes(15), () -> {
                int before = status.getAndSet(Vitals.smart(bench).selfTestStatus());
                progress.advance((before & 0xF) - (status.get() & 0xF));
                return status.get() >> 4 != RUNNING;
            });
            Stop.unless(ended, Cause.TIMEOUT, "The self-test did not end.");
        } catch (Stop stop) {
            bench.link().execute(Smart.selfTest(Smart.SelfTest.ABORT));
            throw stop;
        }
        int result = status.get() >> 4;
        // Results 1 and 2 say that the host stopped the test.
        Stop.unless(
                result == 0,
                result <= 2 ? Cause.LINK_ERRORS : Cause.SELF_TEST_FAILED,
                "The self-test ended with result " + result + ".");
        bench.traveller().note("The " + (extended ? "extended" : "short") + " self-test passed.");
    }
}
