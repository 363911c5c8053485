package io.flashline.core.store;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.util.RawValue;
import io.flashline.files.Json;
import io.flashline.refusal.NotFound;
import io.flashline.run.Run;
import io.flashline.run.Serials;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import jakarta.persistence.Tuple;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The stored runs. */
@Singleton
@Transactional
public class Runs {
    private final RunSource source;
    private final Event<Indexed> indexed;

    Runs(RunSource source, Event<Indexed> indexed) {
        this.source = source;
        this.indexed = indexed;
    }

    /** A run that a hub was sent. {@code document} is its JSON as it came. */
    public record Received(Run run, String document) {}

    /** For the hub. Says of each whether it is new. {@code load} may read ahead what the observers will, under the lock. */
    public List<Boolean> receive(List<Received> batch, Runnable load) {
        Bookmark bookmark = Bookmark.lock();
        Known known = knownOf(batch.stream().map(Received::run).toList());
        load.run();
        return batch.stream()
                .map(each -> add(each.run, bookmark, known, detail -> detail.document = each.document))
                .toList();
    }

    /** What is stored of the runs that are about to be added, and of their units. */
    public record Known(Set<UUID> ids, Map<String, List<RunRow>> bySerial) {}

    /** Two queries for all: two for each would take most of a rebuild's time. */
    public Known knownOf(List<Run> runs) {
        Known known = new Known(new HashSet<>(), new HashMap<>());
        if (!runs.isEmpty()) {
            withAny("id", runs.stream().map(Run::id).toArray(UUID[]::new)).forEach(row -> known.ids.add(row.id));
            withAny(
                            "serial",
                            runs.stream()
                                    .map(Run::serial)
                                    .filter(Runs::namesUnit)
                                    .toArray(String[]::new))
                    .forEach(row -> known.bySerial
                            .computeIfAbsent(row.serial, serial -> new ArrayList<>())
                            .add(row));
        }
        return known;
    }

    /** One array, since a query with a list is planned anew each time. */
    private static List<RunRow> withAny(String column, Object[] values) {
        return RunRow.getSession()
                .createNativeQuery("select * from run where " + column + " = any(?1) order by seq", RunRow.class)
                .setParameter(1, values)
                .list();
    }

    /** For a line PC, which has the document in its journal. */
    public void add(Run run, Bookmark bookmark, Known known, long journalAt) {
        add(run, bookmark, known, detail -> detail.journalAt = journalAt);
    }

    private boolean add(Run run, Bookmark bookmark, Known known, Consumer<RunDetail> locate) {
        if (!known.ids.add(run.id())) {
            return false;
        }
        long seq = ++bookmark.lastSeq;
        List<RunRow> history = namesUnit(run.serial())
                ? known.bySerial.computeIfAbsent(run.serial(), serial -> new ArrayList<>())
                : new ArrayList<>();
        RunRow row = RunRow.of(run, seq, history.isEmpty() ? seq : history.get(0).unit);
        RunDetail detail = RunDetail.of(run, seq);
        locate.accept(detail);
        History before = ordered(history);
        history.add(row);
        if (!source.keepsOrder()) {
            row.following(
                    run.follows() == null
                            ? null
                            : Stream.concat(run.follows().stream(), lookedAt(run, before))
                                    .toList());
            row.lastDeciding =
                    ordered(history).last(RunRow::decides).map(last -> last.seq).orElse(null);
        }
        row.persist();
        detail.persist();
        indexed.fire(new Indexed(run, row, ordered(history), before));
        return true;
    }

    /** A supervisor has seen the runs that a release names. A retest knows one of them, and the clocks can only speak against it. */
    private Stream<UUID> lookedAt(Run run, History before) {
        List<UUID> forgiven = before.runs().isEmpty() ? List.of() : source.forgiven(run.serial());
        if (Collections.disjoint(forgiven, requireNonNull(run.follows()))) {
            return Stream.empty();
        }
        return before.runs().stream()
                .filter(row -> forgiven.contains(row.id)
                        && row.finishedAt < run.finishedAt().toEpochMilli())
                .map(row -> row.id);
    }

    /** They are given by seq. */
    private History ordered(List<RunRow> rows) {
        return new History(source.keepsOrder() ? List.copyOf(rows) : RunOrder.of(rows));
    }

    public RunRow require(UUID id) {
        return find(id).orElseThrow(NotFound.of("run " + id));
    }

    private Optional<RunRow> find(UUID id) {
        return RunRow.<RunRow>list("from RunRow r where r.id = ?1", id).stream().findFirst();
    }

    /** Empty for a blank or placeholder serial, which names no one unit. */
    public History of(String serial) {
        List<RunRow> rows = namesUnit(serial) ? RunRow.list("serial = ?1 order by seq", serial) : List.of();
        return ordered(rows);
    }

    private static boolean namesUnit(String serial) {
        return Serials.isUsable(serial) && serial.indexOf(0) < 0;
    }

    public List<RunRow> after(long seq, int most) {
        return RunRow.<RunRow>find("seq > ?1 and seq <= ?2 order by seq", seq, seq + most)
                .withHint("org.hibernate.readOnly", true)
                .list();
    }

    /** In the order given. */
    public List<RunRow> at(List<Long> seqs) {
        Map<Long, RunRow> rows =
                RunRow.<RunRow>list("seq in ?1", seqs).stream().collect(Collectors.toMap(row -> row.seq, row -> row));
        return seqs.stream().map(rows::get).toList();
    }

    public long lastSeq() {
        return Bookmark.<Bookmark>findById(1).lastSeq;
    }

    /** Runs whose serial begins like this. A range, because H2 uses no index for LIKE with a parameter. */
    public List<RunRow> search(String prefix, int most) {
        return RunRow.<RunRow>find("serial >= ?1 order by serial", prefix).range(0, most - 1).list().stream()
                .filter(row -> row.serial.startsWith(prefix))
                .toList();
    }

    /** The run's JSON, byte for byte as it was first written. */
    public String document(long seq) {
        return undamaged(seq)
                .orElseThrow(
                        () -> new UncheckedIOException(
                                new IOException(
                                        "this run's line of the journal is damaged. \"flashline restore\" mends it from a backup that has it")));
    }

    /** Empty if its line is damaged, in the backup too. */
    public Optional<String> undamaged(long seq) {
        RunDetail detail = RunDetail.findById(seq);
        return detail.journalAt == null
                ? Optional.ofNullable(detail.document)
                : source.at(detail.journalAt, () -> RunRow.<RunRow>findById(seq).id);
    }

    public List<RawValue> documents(List<RunRow> rows) {
        return rows.stream().map(row -> new RawValue(document(row.seq))).toList();
    }

    /** With one query for all. */
    public List<String> documentsAt(List<Long> seqs) {
        RunDetail.findByIds(seqs);
        return seqs.stream().map(this::document).toList();
    }

    public Run read(RunRow row) {
        return Json.read(document(row.seq), Run.class);
    }

    /** By seq. */
    public Map<Long, Map<String, Long>> baselines(String lot) {
        return RunDetail.getEntityManager()
                .createQuery("select seq, baseline from RunDetail where lot = ?1", Tuple.class)
                .setParameter(1, lot)
                .getResultList()
                .stream()
                .collect(Collectors.toMap(
                        row -> row.get(0, Long.class), row -> PackedNumbers.unpack(row.get(1, String.class))));
    }
}
