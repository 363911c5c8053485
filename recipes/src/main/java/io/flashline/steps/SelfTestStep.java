package io.flashline.steps;

import static java.util.Objects.requireNonNull;

import io.flashline.bulk.Progress;
import io.flashline.card.SelfTest;
import io.flashline.disk.Pause;
import io.flashline.files.Default;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import io.flashline.run.internal.Replayable;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;

/** The card's self-test, where it has one. */
record SelfTestStep(@Default("false") boolean extended) implements Repeatable, Replayable {
    @Override
    public void run(Bench bench) {
        bench.card()
                .selfTest()
                .ifPresentOrElse(
                        test -> run(bench, test), () -> bench.traveller().note("This card has no self-test."));
    }

    private void run(Bench bench, SelfTest test) {
        Progress progress = bench.dial().counting(RunPhrase.SELF_TEST, 100, true);
        test.start(extended);
        AtomicReference<SelfTest.Status> status =
                new AtomicReference<>(new SelfTest.Status(SelfTest.State.RUNNING, 0, 0));
        try {
            boolean ended = Pause.until(extended ? Duration.ofHours(12) : Duration.ofMinutes(15), () -> {
                SelfTest.Status now = test.status();
                progress.advance(
                        now.percent() - requireNonNull(status.getAndSet(now)).percent());
                return now.state() != SelfTest.State.RUNNING;
            });
            Stop.unless(ended, Cause.TIMEOUT, "The self-test did not end.");
        } catch (Stop stop) {
            test.abort();
            throw stop;
        }
        SelfTest.Status end = requireNonNull(status.get());
        Stop.unless(
                end.state() == SelfTest.State.PASSED,
                end.state() == SelfTest.State.INTERRUPTED ? Cause.LINK_ERRORS : Cause.SELF_TEST_FAILED,
                "The self-test ended with result " + end.result() + ".");
        bench.traveller().note("The " + (extended ? "extended" : "short") + " self-test passed.");
    }
}
