package io.flashline.steps;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import io.flashline.birth.HostLogs;
import io.flashline.card.Card;
import io.flashline.card.RecordArea;
import io.flashline.catalog.Feature;
import io.flashline.disk.Blocks;
import io.flashline.disk.DiskException;
import io.flashline.erase.Method;
import io.flashline.erase.Plan;
import io.flashline.erase.Proof;
import io.flashline.files.Names;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Footprint;
import io.flashline.run.Run;
import io.flashline.run.Stop;
import io.flashline.run.Tried;
import io.flashline.run.internal.Replayable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Tries each thing that the card offers through this slot, and goes on after a failure. {@code production} is that recipe's erase. */
record QualifyStep(Optional<EraseStep> production) implements Replayable {
    /** After these there is no card to go on with. */
    private static final Set<Cause> FINAL = Set.of(Cause.REMOVED, Cause.CANCELLED, Cause.STATION_STOPPED);

    @Override
    public Effect effect() {
        return Effect.WRITES_DATA;
    }

    @Override
    public Footprint footprint() {
        return Footprint.erasing();
    }

    @Override
    public void run(Bench bench) {
        Card card = bench.card();
        Table table = new Table(bench, new ArrayList<>());
        table.attempt(
                "identity",
                () -> card.identity().model() + ", firmware " + card.identity().firmware() + ". "
                        + String.join(" ", card.adapterLimits()));
        if (bench.part().orElseThrow().reportsHealth()) {
            table.attempt("health", () -> {
                new BaselineStep().run(bench);
                return bench.traveller().baseline().orElseThrow().readings().size() + " readings";
            });
        }
        table.attemptIfOffered(
                "self-test",
                () -> card.selfTest().map(test -> {
                    new SelfTestStep(false).run(bench);
                    return "the short one passed";
                }));
        table.attemptIfOffered("host logs", () -> hostLog(card.recordArea(bench.has(Feature.HOST_LOGS))));
        table.attempt("flush", () -> {
            bench.disk().flush();
            return "";
        });
        // A simulated card keeps its data in the heap.
        int mib = bench.disk().attachment().simulated() ? 32 : 256;
        table.attempt(
                "speed",
                () -> bench.disk()
                        .examine(
                                "speed",
                                String.class,
                                () -> new SpeedStep(20, mib)
                                        .measure(bench).stream()
                                                .map(speed -> speed.name() + " " + speed.amount())
                                                .collect(joining(", "))));
        // The strongest last, so that the card leaves as clean as it can be.
        List<Method> methods = new ArrayList<>(Method.strongestFirst());
        Collections.reverse(methods);
        methods.stream()
                .filter(method -> method.isOfferedBy(bench))
                .forEach(method -> table.attempt(nameOf(method), () -> erase(bench, method)));
        production.ifPresent(
                erase -> table.attempt("production", () -> table.forecast(erase.choose(bench, new ArrayList<>()))));
        List<String> failed =
                table.rows.stream().filter(row -> !row.works()).map(Tried::what).toList();
        Stop.unless(failed.isEmpty(), Cause.NOT_QUALIFIED, "This does not work: " + String.join(", ", failed) + ".");
    }

    private static String erase(Bench bench, Method method) {
        Stop.ifAny(method.obstacle(bench).map(why -> "Not tried: " + why + "."), Cause.NO_ERASE_METHOD);
        method.requireReady(bench);
        bench.promises().begin(Footprint.erasing());
        new Proof(bench, method, new Plan(List.of(), Run.Verification.SAMPLED, false)).eraseAndProve();
        Run.Erasure proven = bench.traveller().erasure().orElseThrow();
        return "proven, class " + Names.of(proven.sanitizationClass()) + ", reads as " + proven.reads();
    }

    /** The last log gets a pattern, and then what it had. */
    private static Optional<String> hostLog(RecordArea area) {
        if (area.sizes().isEmpty()) {
            return Optional.empty();
        }
        int log = area.sizes().lastKey();
        HostLogs logs = new HostLogs(area);
        byte[] before = area.read(log, Blocks.SECTOR_BYTES);
        boolean kept = logs.write(log, "Flashline tries this log.".getBytes(US_ASCII));
        Stop.unless(logs.write(log, before) && kept, Cause.LOG_NOT_KEPT, "Log %02Xh did not read back.".formatted(log));
        return Optional.of(area.sizes().size() + " logs; %02Xh was written and read back".formatted(log));
    }

    private static String nameOf(Method method) {
        return "erase by " + Names.of(method);
    }

    private record Table(Bench bench, List<Tried> rows) {
        void attempt(String what, Supplier<String> work) {
            attemptIfOffered(what, () -> Optional.of(work.get()));
        }

        void attemptIfOffered(String what, Supplier<Optional<String>> work) {
            long start = System.nanoTime();
            try {
                work.get().ifPresent(detail -> add(what, true, detail, start));
            } catch (Stop | DiskException e) {
                Stop stop = Stop.of(e);
                add(what, false, stop.getMessage(), start);
                if (FINAL.contains(stop.why())) {
                    throw stop;
                }
            }
        }

        /** It reads health three times, and erases once. */
        String forecast(Method method) {
            Tried erase = rows.stream()
                    .filter(row -> row.what().equals(nameOf(method)))
                    .findFirst()
                    .orElseThrow();
            Stop.unless(erase.works(), Cause.ERASE_FAILED, "It would " + erase.what() + ", which does not work.");
            long millis = erase.millis()
                    + 3
                            * rows.stream()
                                    .filter(row -> row.what().equals("health"))
                                    .mapToLong(Tried::millis)
                                    .sum();
            return "It will " + erase.what() + ", and take about " + Math.max(1, Math.round(millis / 1e3)) + " s.";
        }

        private void add(String what, boolean works, String detail, long start) {
            Tried row = new Tried(what, works, detail.strip(), (System.nanoTime() - start) / 1_000_000);
            rows.add(row);
            bench.traveller().tried(row);
        }
    }
}
