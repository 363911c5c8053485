package io.flashline.run;

import io.flashline.catalog.Measurement;
import io.flashline.files.Json;
import io.flashline.journal.Archive;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.run.internal.PowerCut;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What this unit went through before the run in hand. */
final class EarlierRuns {
    /** The name under which each step records what it wrote. */
    static final String HOST_WRITES = "host-writes";

    /** How much of the journal a command searches. It has no index. */
    private static final long SEARCHED_BYTES = 64 << 20;

    private static final int PAGE = 100;
    private static final int MOST_NAMED = 50;

    private final List<Run> runs;
    private final List<UUID> ids;
    private final Job.Gate gate;

    EarlierRuns(Run.Card card, Job.Gate gate, DataFolder data, Consumer<String> notes) {
        this.gate = gate;
        List<Run> known = gate.earlierRuns(card).orElseGet(() -> search(new Journal(data), card.serial(), notes));
        // Each of the latest names those before it in turn.
        ids = known.stream()
                .skip(Math.max(0, known.size() - MOST_NAMED))
                .map(Run::id)
                .toList();
        runs = known.stream()
                .filter(run -> run.wrote()
                        && run.card() != null
                        && run.card().model().equals(card.model())
                        && run.card().sectors() == card.sectors())
                .toList();
    }

    /** The value when the unit was first tried, unless it has passed or been released since. */
    Optional<Long> firstValue(String name) {
        int settled = IntStream.range(0, runs.size())
                .filter(i -> runs.get(i).provisioned() || gate.forgives(runs.get(i)))
                .max()
                .orElse(-1);
        return runs.stream()
                .skip(settled + 1L)
                .flatMap(run -> values(run, name))
                .findFirst();
    }

    List<UUID> ids() {
        return ids;
    }

    /** Those that wrote to it, oldest first. */
    List<Run> all() {
        return runs;
    }

    /** Some cards count an erase as one write of every sector. A run that was killed may have made one that it did not note. */
    long bytesWritten(long capacity) {
        return runs.stream()
                .mapToLong(run -> values(run, HOST_WRITES)
                        .reduce(run.erase() != null || Cause.STATION_STOPPED.is(run.code()) ? capacity : 0, Long::sum))
                .sum();
    }

    long powerCycles() {
        return runs.stream().flatMap(run -> values(run, PowerCut.MADE)).reduce(0L, Long::sum);
    }

    private static Stream<Long> values(Run run, String name) {
        return run.steps().stream()
                .flatMap(step -> Measurement.find(step.measurements(), name).stream())
                .map(Measurement::value);
    }

    private static List<Run> search(Journal journal, String serial, Consumer<String> notes) {
        long from = Math.max(Archive.endIn(journal), journal.end() - SEARCHED_BYTES);
        if (from > 0) {
            notes.accept(
                    "Earlier runs of this unit were looked for only in the journal's last 64 MiB, and in no archive.");
        }
        String field = "\"serial\":" + Json.write(serial);
        List<Run> found = new ArrayList<>();
        for (Journal.Page page = journal.read(from, PAGE);
                !page.entries().isEmpty();
                page = journal.read(page.end(), PAGE)) {
            page.entries().stream()
                    .filter(entry ->
                            entry.type().equals(Journal.RUN) && entry.json().contains(field))
                    .map(entry -> Json.read(entry.json(), Run.class))
                    .filter(run -> run.serial().equals(serial))
                    .forEach(found::add);
        }
        return found;
    }
}
