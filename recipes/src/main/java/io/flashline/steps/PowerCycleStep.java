package io.flashline.steps;

import io.flashline.bulk.Content;
import io.flashline.bulk.Extent;
import io.flashline.bulk.Stamped;
import io.flashline.bulk.Sweep;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.Measurement;
import io.flashline.catalog.Part;
import io.flashline.disk.Disk;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Footprint;
import io.flashline.run.Recipe;
import io.flashline.run.Stop;
import io.flashline.run.internal.PowerCut;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Switches the card off and on, and then reads what the run has put on it. */
record PowerCycleStep(
        @Default("1") int count,
        @Default("3s") Duration off,
        @Default("false") boolean midWrite,
        @Default("10min") Duration replugWithin)
        implements Repeatable {
    private static final String TIME_TO_READY = "time-to-ready";

    PowerCycleStep {
        BadInput.unless(count > 0, "count must be more than 0.");
        BadInput.unless(off.compareTo(Duration.ofMinutes(1)) <= 0, "off must be a minute at most.");
    }

    /** One plain cycle, with the times of the recipe's last power-cycle step. Empty if it has none. */
    static Optional<PowerCycleStep> onceAsIn(Recipe recipe) {
        return recipe.steps().stream()
                .flatMap(entry -> entry.step() instanceof BurnInStep burnIn
                        ? burnIn.repeated().stream()
                        : Stream.of(entry.step()))
                .filter(PowerCycleStep.class::isInstance)
                .map(PowerCycleStep.class::cast)
                .reduce((earlier, later) -> later)
                .map(last -> new PowerCycleStep(1, last.off, false, last.replugWithin));
    }

    /** Even a plain cycle changes the card's counters, so the card must be the right one, and allowed. */
    @Override
    public Effect effect() {
        return midWrite ? Effect.WRITES_DATA : Effect.WRITES_LOG;
    }

    @Override
    public Footprint footprint() {
        return midWrite ? Footprint.testing() : Footprint.NONE;
    }

    @Override
    public Set<String> measures(Catalog catalog) {
        return Set.of(TIME_TO_READY);
    }

    @Override
    public void admit(Bench bench) {
        new PowerCut(bench, off, replugWithin).admit();
    }

    @Override
    public void run(Bench bench) {
        if (midWrite) {
            bench.promises().add(CardContent.of(CardContent.Kind.TEST_DATA));
        }
        List<Duration> times = new ArrayList<>();
        for (int cycle = 0; cycle < count; cycle++) {
            cycle(bench).ifPresent(times::add);
        }
        times.stream()
                .max(Comparator.naturalOrder())
                .ifPresentOrElse(
                        longest -> bench.traveller().measure(Measurement.of(TIME_TO_READY, longest.toMillis(), "ms")),
                        () -> bench.traveller()
                                .note("The card was replugged by hand, so its time to ready is not known."));
    }

    /** Returns the time to ready, if a switch made the cycle. */
    Optional<Duration> cycle(Bench bench) {
        bench.confirmSameCard();
        Optional<Long> before = powerOns(bench);
        PowerCut cut = new PowerCut(bench, off, replugWithin);
        Optional<Duration> ready;
        if (midWrite) {
            CutInMidWrite test = new CutInMidWrite(bench, replugWithin);
            ready = cut.make(test::writeThrough);
            requireRise(bench, before);
            test.requireFlushedData();
        } else {
            Runnable requireSame = bench.part().orElseThrow().formFactor().isPlain() ? tag(bench) : () -> {};
            bench.disk().flush();
            bench.card().prepareForPowerOff();
            ready = cut.make();
            requireSame.run();
            requireRise(bench, before);
        }
        bench.promises().requireKept();
        return ready;
    }

    /** Many hubs drop only the data lines, and leave the power on. */
    private static void requireRise(Bench bench, Optional<Long> before) {
        if (before.isEmpty()) {
            bench.traveller().mark(RunPhrase.MARK_POWER_UNPROVEN);
        } else if (powerOns(bench).filter(now -> now > before.get()).isEmpty()) {
            bench.traveller().powerCycles().decrementAndGet();
            throw new Stop(
                    Cause.NO_POWER_CYCLE,
                    "The card's count of power-ons stayed at " + before.get() + ", so it kept its power.");
        }
    }

    private static Optional<Long> powerOns(Bench bench) {
        return bench.part()
                .filter(Part::reportsHealth)
                .flatMap(part -> Measurement.find(Vitals.readings(bench), Vitals.POWER_ONS))
                .map(Measurement::value);
    }

    /** A plain part has no serial to show, so a sector in its middle carries a tag for the time of the cycle. */
    private static Runnable tag(Bench bench) {
        Disk disk = bench.disk();
        int size = disk.sectorSize();
        List<Extent> place = List.of(new Extent(disk.bytes() / size / 2 * size, size));
        byte[] own = Sweep.sector(disk, place.get(0).offset());
        Stamped tag = Stamped.fresh();
        Sweep.write(disk, place, tag, done -> {});
        return () -> {
            Stop.unless(
                    Sweep.verify(bench.disk(), place, tag, done -> {}).isEmpty(),
                    Cause.CONTENT_LOST,
                    "What was written last is gone after the power cycle, or this is another card.");
            Content back = (offset, buffer) -> buffer.put(0, own);
            Sweep.write(bench.disk(), place, back, done -> {});
            Stop.unless(
                    Sweep.verify(bench.disk(), place, back, done -> {}).isEmpty(),
                    Cause.MEDIA_ERROR,
                    "A sector did not read back.");
        };
    }
}
