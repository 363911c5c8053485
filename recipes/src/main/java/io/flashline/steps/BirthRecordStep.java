package io.flashline.steps;

import static java.util.Objects.requireNonNullElse;

import io.flashline.birth.BirthRecord;
import io.flashline.birth.HostLogs;
import io.flashline.catalog.Measurement;
import io.flashline.files.Default;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Job;
import io.flashline.run.Run;
import io.flashline.run.Stop;
import io.flashline.run.Traveller;
import io.flashline.run.internal.Replayable;
import java.util.Map;
import java.util.stream.Collectors;

/** Signs the unit's birth record, and puts it on the card if the card has a host log. */
record BirthRecordStep(@Default("80h") int log) implements Replayable {
    BirthRecordStep {
        HostLogs.requireOne(log);
    }

    @Override
    public Effect effect() {
        return Effect.WRITES_LOG;
    }

    @Override
    public boolean signs() {
        return true;
    }

    @Override
    public void run(Bench bench) {
        Traveller traveller = bench.traveller();
        byte[] sector = contents(bench).sign(bench.site().keys());
        // Key files that do not belong together would sign records that nobody can check.
        String key = BirthRecord.read(sector).key();
        HostLogs logs = bench.hostLogs();
        traveller.birth(new Run.Birth(logs.exist() ? log : null, key, sector));
        if (!logs.exist()) {
            traveller.note("This disk has no host log, so its birth record is held by the station only.");
            return;
        }
        Stop.unless(
                logs.write(log, sector),
                Cause.LOG_NOT_KEPT,
                "The birth record did not read back from log %02Xh.".formatted(log));
        traveller.note("The birth record is in log %02Xh, and was read back.".formatted(log));
        PowerCycleStep.onceAsIn(bench.job().recipe())
                .ifPresent(step -> bench.unreplayed("cold read", () -> {
                    step.cycle(bench);
                    Stop.unless(
                            bench.hostLogs().holds(log, sector),
                            Cause.LOG_NOT_KEPT,
                            "The birth record was gone after a power cycle.");
                    traveller.note("It was read back again after a power cycle.");
                }));
    }

    private static BirthRecord contents(Bench bench) {
        Job job = bench.job();
        Traveller traveller = bench.traveller();
        Map<String, Long> counters = traveller.baseline().orElseThrow().readings().stream()
                .collect(Collectors.toMap(Measurement::name, Measurement::value));
        return new BirthRecord(
                bench.card().identity().serial(),
                bench.card().identity().model(),
                bench.part().orElseThrow().partNumber(),
                requireNonNullElse(job.ticket().lot(), ""),
                requireNonNullElse(job.ticket().order(), ""),
                bench.site().station(),
                traveller.time(),
                traveller.id(),
                job.recipe().hash(),
                traveller.erasure().map(Run.Erasure::method).orElse(""),
                bench.disk().attachment().simulated(),
                counters);
    }
}
