package io.flashline.pool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Json;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.pool.internal.SecretLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One pool's journal, and what its lines add up to. It is used only under the lock of {@link Pools}. */
final class PoolJournal {
    private static final int PAGE = 1000;
    static final String LOST_LINES = "Its journal has lost lines, so a row that looks free may be in a unit.";

    final String name;
    /** All but those that were withdrawn before anyone had them, whose values may be uploaded again. */
    final NavigableMap<Integer, Row> rows = new TreeMap<>();

    final NavigableSet<Integer> free = new TreeSet<>();
    final Map<Pool.Unit, Change.Taken> held = new LinkedHashMap<>();
    final Set<Integer> lent = new HashSet<>();
    final Set<Integer> withdrawn = new HashSet<>();
    List<Pool.Column> columns = List.of();
    boolean borrowed;
    int lastNumber;

    private final Map<Integer, Pool.Unit> holders = new HashMap<>();
    private final Path folder;
    private final Journal journal;
    private long read;
    private boolean damaged;
    private @Nullable Object fileKey;

    PoolJournal(Path folder) {
        this.folder = folder;
        name = folder.getFileName().toString();
        journal = new Journal(new DataFolder(folder));
    }

    Path file() {
        return journal.file();
    }

    /** While this file is there, the pool gives out no row. It holds the reason. */
    Path stopFile() {
        return folder.resolve("stopped");
    }

    void stop(String why) throws IOException {
        Durable.write(stopFile(), why.getBytes(UTF_8));
    }

    /** Whether the file was put back or cut short, so that what has been read of it no longer holds. */
    boolean isOutdated() throws IOException {
        return read > 0 && (file().toFile().length() < read || !Objects.equals(fileKey, fileKey()));
    }

    boolean hasShrunk() {
        return file().toFile().length() < read;
    }

    /** Each gets from the other the lines that are damaged in it. */
    void mendWith(PoolJournal twin) {
        journal.mendFrom(twin.journal);
        twin.journal.mendFrom(journal);
    }

    /** Takes in what any process has appended. */
    void catchUp() throws IOException {
        if (Files.exists(folder) && journal.hasShrunk()) {
            stop(LOST_LINES);
            journal.acceptLength();
        }
        while (read < file().toFile().length()) {
            Journal.Page page = journal.read(read, PAGE);
            NavigableMap<Long, Journal.@Nullable Entry> lines = new TreeMap<>();
            page.byOffset().forEach((offset, line) -> lines.put(offset, SecretLines.decrypted(line)));
            page.damaged().forEach(offset -> lines.put(offset, null));
            lines.values().forEach(this::apply);
            read = page.end();
            fileKey = fileKey();
        }
    }

    /** The change is on the disk when this returns. */
    void append(Change change) throws IOException {
        journal.append(List.of(SecretLines.encrypted(new Journal.Entry(change.type(), Json.write(change)))));
        catchUp();
    }

    Pool pool() throws IOException {
        String stopped = Files.exists(stopFile())
                ? new String(Files.readAllBytes(stopFile()), UTF_8)
                : damaged ? "A line of its journal is damaged, so a row that looks free may be in a unit." : null;
        return new Pool(
                name,
                columns,
                free.size(),
                held.size(),
                lent.size(),
                withdrawn.size(),
                free.isEmpty() ? null : free.first(),
                borrowed,
                // What keeps a lent row from a second unit is not in this journal.
                borrowed ? null : stopped);
    }

    Row row(int number) {
        Row row = rows.get(number);
        if (row == null) {
            throw new BadInput("Row " + number + " of the pool " + name + " is lost to damage. Restore the backup.");
        }
        return row;
    }

    Pool.Given given(Change.Taken taken) {
        Row row = rows.get(taken.row());
        Map<String, String> open = Pool.open(columns, row == null ? List.of() : row.values());
        return new Pool.Given(name, taken.row(), taken.unit(), taken.order(), taken.at(), open, borrowed);
    }

    private void apply(Journal.@Nullable Entry entry) {
        Change change = entry == null ? null : parse(entry);
        if (change instanceof Change.Added added) {
            columns = added.columns();
            borrowed = added.borrowed();
            for (Row row : added.rows()) {
                rows.put(row.number(), row);
                free.add(row.number());
                lastNumber = Math.max(lastNumber, row.number());
            }
        } else if (change instanceof Change.Taken taken) {
            give(taken);
        } else if (change instanceof Change.Assigned assigned) {
            rows.put(assigned.row().number(), assigned.row());
            give(assigned.taken());
        } else if (change instanceof Change.Lent loan) {
            loan.rows().forEach(free::remove);
            lent.addAll(loan.rows());
            loan.returned().forEach(lent::remove);
            free.addAll(loan.returned());
        } else if (change instanceof Change.Withdrawn range) {
            List.copyOf(rows.subMap(range.first(), true, range.last(), true).keySet())
                    .forEach(this::withdraw);
        } else if (change instanceof Change.Resumed resumed) {
            withdrawn.addAll(free.headSet(resumed.first()));
            free.headSet(resumed.first()).clear();
            damaged = false;
        } else {
            damaged = true;
        }
    }

    private void give(Change.Taken taken) {
        free.remove(taken.row());
        held.put(taken.unit(), taken);
        holders.put(taken.row(), taken.unit());
        lastNumber = Math.max(lastNumber, taken.row());
    }

    private void withdraw(int number) {
        if (free.remove(number)) {
            rows.remove(number);
            withdrawn.add(number);
        } else if (holders.containsKey(number)) {
            held.remove(requireNonNull(holders.remove(number)));
            withdrawn.add(number);
        }
    }

    private static @Nullable Change parse(Journal.Entry entry) {
        Class<? extends Change> type = Change.BY_TYPE.get(entry.type());
        try {
            return type == null ? null : Json.read(entry.json(), type);
        } catch (BadInput quotesTheLine) {
            return null;
        }
    }

    private Object fileKey() throws IOException {
        return Files.getAttribute(file(), "fileKey");
    }
}
