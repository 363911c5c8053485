package io.flashline.steps;

import static java.util.Objects.requireNonNull;

import io.flashline.birth.BirthRecord;
import io.flashline.birth.Provenance;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.Measurement;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.HeldRecord;
import io.flashline.run.Stop;
import io.flashline.run.internal.Replayable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks a returned unit's birth record, and measures how far each of its counters has moved since. */
record CheckRecordStep() implements Replayable {
    @Override
    public Set<String> measures(Catalog catalog) {
        return BirthRecord.COUNTERS.stream().map(name -> name + "-since-birth").collect(Collectors.toSet());
    }

    @Override
    public void run(Bench bench) {
        Provenance provenance = Provenance.of(
                bench.hostLogs(), bench.card().identity(), bench.site().keys());
        if (provenance.status() != Provenance.Status.NO_HOST_LOGS) {
            check(bench, provenance);
            return;
        }
        bench.traveller().note(provenance.message());
        HeldRecord.of(bench)
                .ifPresentOrElse(
                        sector -> check(
                                bench,
                                Provenance.ofHeld(
                                        sector,
                                        bench.card().identity(),
                                        bench.site().keys())),
                        () -> bench.traveller().mark(RunPhrase.MARK_NO_RECORD));
    }

    private static void check(Bench bench, Provenance provenance) {
        bench.traveller().note(provenance.message());
        Stop.unless(provenance.status() != Provenance.Status.ABSENT, Cause.NO_BIRTH_RECORD, provenance.message());
        Stop.unless(provenance.status() == Provenance.Status.GENUINE, Cause.FALSE_BIRTH_RECORD, provenance.message());
        BirthRecord birth = requireNonNull(provenance.contents());
        bench.traveller()
                .note("It passed as " + birth.partNumber() + " at " + birth.time() + ", in run " + birth.runId() + ".");
        List<Measurement> today = Vitals.readings(bench);
        birth.baseline()
                .forEach((name, then) -> Measurement.find(today, name).ifPresent(now -> {
                    bench.traveller().note("%s: %d at birth, %d today.".formatted(name, then, now.value()));
                    bench.traveller().measure(Measurement.of(name + "-since-birth", now.value() - then, now.unit()));
                }));
    }
}
