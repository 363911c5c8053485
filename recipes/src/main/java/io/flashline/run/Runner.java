package io.flashline.run;

import io.flashline.catalog.Measurement;
import io.flashline.files.BadInput;
import io.flashline.journal.Chain;
import io.flashline.journal.Journal;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.internal.ClockCheck;
import io.flashline.run.internal.PowerCut;
import io.flashline.run.internal.Replayable;
import io.flashline.run.trace.internal.Player;
import io.flashline.run.trace.internal.Recorder;
import io.flashline.run.trace.internal.Trace;
import io.flashline.run.trace.internal.Traces;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes one card through one recipe. */
public final class Runner {
    /** These are evidence against a card only while it still answers. */
    private static final Set<Cause> FAILED_COMMANDS =
            Set.of(Cause.MEDIA_ERROR, Cause.COMMAND_REJECTED, Cause.NO_SMART, Cause.ERASE_FAILED, Cause.LOCKED);

    /** A card leaves these states when its power has been off. */
    private static final Set<Cause> NEED_POWER_OFF = Set.of(Cause.FROZEN, Cause.OUT_OF_ATTEMPTS);

    /** After these, a card is gone or busy, or would keep the operator waiting for one more timeout. */
    private static final Set<Cause> UNREACHABLE = Set.of(Cause.REMOVED, Cause.TIMEOUT, Cause.STILL_ERASING);

    private final Bench bench;
    private final Outgoing outgoing;
    private final Traveller traveller;
    private final Runnable checkpoint;
    private final List<Recipe.Entry> steps;

    private boolean prepared;
    private long recordedWrites;
    private long recordedCycles;
    private boolean restarted;

    private Runner(Bench bench, Runnable checkpoint) {
        this.bench = bench;
        this.traveller = bench.traveller();
        this.checkpoint = checkpoint;
        this.outgoing = new Outgoing(bench);
        this.steps = bench.job().recipe().steps();
    }

    /**
     * Returns only once the verdict is in the journal. It throws if the run could not begin, when the card is
     * untouched, or if the verdict could not be stored, when the card is left without a birth record.
     */
    public static Run run(Site site, Job job, Dial dial) {
        return run(site, job, dial, null);
    }

    /** As above, and it also saves the run's trace as {@code trace}. */
    public static Run run(Site site, Job job, Dial dial, @Nullable Path trace) {
        job.recipe().check(site, job.part());
        Traces traces = new Traces(site.data());
        Trace.Task task = Trace.Task.of(site, job);
        try (Recorder recorder = new Recorder();
                Bench bench = new Bench(site, job, dial, recorder)) {
            site.data().claim(bench.disk().attachment().simulated());
            site.data().requireRoom();
            ClockCheck.behindLastRun(site.data()).ifPresent(last -> {
                throw new BadInput(
                        RunPhrase.CLOCK_BEHIND.with(last).english() + " If the clock is right, add --clock-is-right.");
            });
            try (Underway underway = new Underway(site.data(), bench.traveller(), task)) {
                recorder.writeTo(traces.commands(bench.traveller().id()));
                Run run = new Runner(bench, () -> underway.update(bench.traveller())).runAndRecord();
                recorder.close();
                traces.finish(task, run, trace);
                underway.recorded();
                return run;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With a trace in place of the card. It stores no run. */
    public static Run replay(Site site, Job job, Player trace) {
        try (Bench bench = new Bench(site, job, new Dial(), trace)) {
            Stop stop = new Runner(bench, () -> {}).runSteps();
            return bench.traveller().toRun(trace.endingAfter(stop));
        }
    }

    private Run runAndRecord() {
        Stop stop = runSteps();
        if (stop != null) {
            Voiding.thisRunsRecord(bench);
            letGoOfFailedCard(stop);
        }
        Run run = traveller.toRun(stop);
        try {
            new Chain(bench.site().data()).append(Journal.RUN, run);
        } catch (RuntimeException e) {
            Voiding.thisRunsRecord(bench);
            throw e;
        }
        return run;
    }

    private @Nullable Stop runSteps() {
        for (int i = 0; i < steps.size(); i++) {
            Recipe.Entry entry = steps.get(i);
            bench.dial().step(entry.name(), i + 1, steps.size());
            long writtenBefore = bench.bytesWritten();
            try {
                runStep(entry, writtenBefore);
                if (i == steps.size() - 1) {
                    beforePassing(entry.step());
                }
                endStep(entry, Outcome.PASS, writtenBefore);
            } catch (RuntimeException e) {
                Stop stop = traveller.withBreach(blame(Stop.of(e)), entry.limits());
                endStep(entry, stop.why().outcome(), writtenBefore);
                return stop;
            }
        }
        return null;
    }

    private void runStep(Recipe.Entry entry, long writtenBefore) {
        try {
            bench.dial().stopIfCancelled();
            if (entry.step().effect() != Step.Effect.READS) {
                beforeWriting(entry.step());
            }
            if (entry.step().signs()) {
                outgoing.check();
            }
            asFarAsReplayable(entry, "step ", () -> runAndJudge(entry, writtenBefore));
        } catch (RuntimeException e) {
            Stop stop = Stop.of(e);
            if (restarted
                    || !NEED_POWER_OFF.contains(stop.why())
                    || bench.job().gate().power().isEmpty()) {
                throw e;
            }
            restarted = true;
            traveller.note(stop.getMessage() + " So the station switched it off and on.");
            bench.unreplayed("power cycle", () -> new PowerCut(bench, PowerCut.USUAL_OFF, Duration.ZERO).make());
            runStep(entry, writtenBefore);
        }
    }

    private void asFarAsReplayable(Recipe.Entry entry, String doing, Runnable work) {
        if (entry.step() instanceof Replayable) {
            work.run();
        } else {
            bench.unreplayed(doing + entry.name(), work);
        }
    }

    private void runAndJudge(Recipe.Entry entry, long writtenBefore) {
        try {
            bench.watching(transfer -> recordWrites(entry, writtenBefore), () -> outgoing.follow(entry));
            traveller.judge(entry, this::inEarlierRuns);
        } catch (Stop stop) {
            throw excuseSlowness(stop);
        }
    }

    private Optional<Long> inEarlierRuns(String name) {
        return Stream.of(bench.disk()
                        .examine(
                                "earlier " + name,
                                Long[].class,
                                () -> bench.earlier().flatMap(runs -> runs.firstValue(name)).stream()
                                        .toArray(Long[]::new)))
                .findFirst();
    }

    /** So that a long step that is killed does not make its own writes and power cycles look like someone else's. */
    private void recordWrites(Recipe.Entry entry, long writtenBefore) {
        if (bench.bytesWritten() - recordedWrites >= 4 * bench.disk().bytes()
                || traveller.powerCycles().get() >= recordedCycles + 10) {
            recordedCycles = traveller.powerCycles().get();
            recordedWrites = bench.bytesWritten();
            traveller.steps().soFar(entry.name(), ownUse(writtenBefore), traveller.time());
            checkpoint.run();
        }
    }

    private void endStep(Recipe.Entry entry, Outcome outcome, long writtenBefore) {
        ownUse(writtenBefore).forEach(traveller::measure);
        recordedCycles = 0;
        traveller.endStep(entry.name(), outcome);
    }

    private List<Measurement> ownUse(long writtenBefore) {
        return Stream.of(
                        Measurement.of(EarlierRuns.HOST_WRITES, bench.bytesWritten() - writtenBefore, "B"),
                        Measurement.of(PowerCut.MADE, traveller.powerCycles().get(), ""))
                .filter(use -> use.value() > 0)
                .toList();
    }

    private void beforeWriting(Step step) {
        // A card that is waiting for the vendor's tool has no identity to confirm.
        if (bench.afterHandOver().isEmpty()) {
            bench.confirmSameCard();
        }
        // Only a blank card's preformat comes before validation, and nothing can be asked of a blank card.
        boolean known = traveller.isValidated() || bench.job().part() == null;
        if (known && !prepared) {
            bench.askGate();
            steps.forEach(entry ->
                    asFarAsReplayable(entry, "admission of ", () -> entry.step().admit(bench)));
            bench.confirmSameCard();
            prepared = true;
        }
        bench.dial().stopIfCancelled();
        traveller.aboutToWrite();
        checkpoint.run();
        if (known && step.effect() == Step.Effect.WRITES_DATA) {
            bench.voidEarlierRecords();
        }
    }

    private void beforePassing(Step last) {
        if (!last.signs()) {
            outgoing.check();
        }
        bench.confirmSameCard();
        if (bench.cardIfKnown().isPresent()) {
            bench.requireNoPassword();
        }
        traveller.markUncheckedWear();
        outgoing.prepareForPowerOff();
    }

    /** The verdict stands, whatever the card makes of this. */
    private void letGoOfFailedCard(Stop stop) {
        try {
            if (!UNREACHABLE.contains(stop.why())) {
                bench.confirmSameCard();
                outgoing.prepareForPowerOff();
            }
        } catch (RuntimeException e) {
            traveller.note(
                    "The card was not made ready for power-off: " + Stop.of(e).getMessage());
        }
        traveller.steps().addNotesToLast();
    }

    /** Other disks on the same link take their share of it. */
    private Stop excuseSlowness(Stop stop) {
        Measurement breach = stop.breach();
        boolean slow = stop.why() == Cause.TOO_SLOW
                || (breach != null
                        && (breach.unit().equals("MB/s") || breach.name().startsWith("random-")));
        return slow && bench.sharedLink().wasDisturbed()
                ? new Stop(
                        Cause.LINK_TOO_SLOW,
                        stop.getMessage() + " Other disks on the same controller moved data meanwhile.")
                : stop;
    }

    /** A card that was pulled, swapped or cut off fails in all sorts of ways, and none of them is its fault. */
    private Stop blame(Stop stop) {
        try {
            if ((stop.why().outcome() == Outcome.FAIL && stop.why() != Cause.PREFORMAT_FAILED)
                    || stop.why() == Cause.LINK_ERRORS) {
                bench.confirmSameCard();
            }
            return stop;
        } catch (RuntimeException e) {
            Stop other = Stop.of(e);
            if (other.why() == Cause.REMOVED) {
                return other;
            }
            return FAILED_COMMANDS.contains(stop.why()) && other.why().outcome() == Outcome.ERROR
                    ? new Stop(other.why(), stop.getMessage() + " Then " + other.getMessage())
                    : stop;
        }
    }
}
