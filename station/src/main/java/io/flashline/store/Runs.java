package io.flashline.store;

import com.fasterxml.jackson.databind.util.RawValue;
import io.flashline.files.Json;
import io.flashline.journal.Journal;
import io.flashline.refusal.NotFound;
import io.flashline.run.Run;
import io.flashline.run.Serials;
import io.flashline.setup.Setup;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import jakarta.persistence.Tuple;
import jakarta.transaction.Transactional;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The stored runs. */
@Singleton
@Transactional
public class Runs {
    private final Journal journal;
    private final boolean isHub;
    private final Event<Indexed> indexed;

    Runs(Setup setup, Event<Indexed> indexed) {
        this.journal = new Journal(setup.data());
        this.isHub = setup.isHub();
        this.indexed = indexed;
    }

    /** For the hub. Returns false if it had the run already. */
    public boolean receive(Run run, String document) {
        return add(run, Bookmark.lock(), detail -> detail.document = document);
    }

    boolean add(Run run, Bookmark bookmark, Consumer<RunDetail> locate) {
        if (find(run.id()).isPresent()) {
            return false;
        }
        long seq = ++bookmark.lastSeq;
        List<RunRow> history = new ArrayList<>(of(run.serial()).runs());
        RunRow row = RunRow.of(run, seq, history.isEmpty() ? seq : history.get(0).unit);
        RunDetail detail = RunDetail.of(run, seq);
        locate.accept(detail);
        row.persist();
        detail.persist();
        history.add(row);
        history.sort(Comparator.comparingLong(this::turn));
        indexed.fire(new Indexed(run, row, new History(history)));
        return true;
    }

    public RunRow require(UUID id) {
        return find(id).orElseThrow(NotFound.of("run " + id));
    }

    private Optional<RunRow> find(UUID id) {
        return RunRow.<RunRow>list("from RunRow r where r.id = ?1", id).stream().findFirst();
    }

    /** Empty for a blank or placeholder serial, which names no one unit. */
    public History of(String serial) {
        List<RunRow> rows = Serials.isUsable(serial) && serial.indexOf(0) < 0
                ? RunRow.list("serial = ?1 order by seq", serial)
                : List.of();
        return new History(
                rows.stream().sorted(Comparator.comparingLong(this::turn)).toList());
    }

    /** A station's clock can be set back, and a hub gets runs in any order. */
    private long turn(RunRow row) {
        return isHub ? row.finishedAt : row.seq;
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
        RunDetail detail = RunDetail.findById(seq);
        return Optional.ofNullable(detail.document)
                .or(() -> Optional.ofNullable(detail.journalAt)
                        .flatMap(journal::at)
                        .map(Journal.Entry::json))
                .orElseThrow(() -> new UncheckedIOException(new IOException("the journal is damaged at byte "
                        + detail.journalAt + ". Stop the station and run \"flashline restore\"")));
    }

    public List<RawValue> documents(List<RunRow> rows) {
        return rows.stream().map(row -> new RawValue(document(row.seq))).toList();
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
                        row -> row.get(0, Long.class), row -> Numbers.unpack(row.get(1, String.class))));
    }
}
