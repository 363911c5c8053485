package io.flashline.pool;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Names;
import io.flashline.journal.DataFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The pools of a data folder. Each has a journal of its own under pools/, which is the only place that holds its secret
 * values. A station and any number of commands may use them side by side: each change is made under one lock, and is
 * on the disk before anyone sees its row.
 *
 * <p>Rows come from an upload ({@link #add}) or from a hub ({@link PoolLoans}).
 */
public record Pools(DataFolder data) {
    private static final String NAME = "[a-z][a-z0-9-]{0,31}";

    /** What this process has read so far, by folder. It is also the lock among its threads. */
    private static final Map<Path, PoolJournal> LEDGERS = new HashMap<>();

    /** A unit's row, and what may be said of it. */
    public record Taken(Pool.Given given, Row row) {}

    @FunctionalInterface
    interface Work<T> {
        T run() throws IOException;
    }

    @FunctionalInterface
    interface Action {
        void run() throws IOException;
    }

    public Path folder() {
        return data.root().toAbsolutePath().normalize().resolve("pools");
    }

    public List<String> names() {
        String[] found = folder().toFile().list((parent, name) -> name.matches(NAME));
        if (found == null) {
            BadInput.unless(!Files.exists(folder()), folder() + " may not be read by this user.");
            return List.of();
        }
        return Stream.of(found).sorted().toList();
    }

    public List<Pool> all() {
        return names().stream().map(this::require).toList();
    }

    public Optional<Pool> find(String name) {
        return names().contains(name) ? Optional.of(require(name)) : Optional.empty();
    }

    public Pool require(String name) {
        return locked(() -> known(name).pool());
    }

    /** The rows that units have now, in the order they were given. */
    public List<Pool.Given> given(String name) {
        return locked(() -> {
            PoolJournal ledger = known(name);
            return ledger.held.values().stream().map(ledger::given).toList();
        });
    }

    public boolean hasRow(String name, Pool.Unit unit) {
        return locked(() -> known(name).held.containsKey(unit));
    }

    /** The row that the unit has, or else the next free one. Empty if the pool has an {@link Pool#obstacle}. */
    public Optional<Taken> take(String name, Pool.Unit unit, @Nullable String order) {
        return locked(() -> {
            PoolJournal ledger = known(name);
            if (!ledger.held.containsKey(unit) && ledger.pool().obstacle().isEmpty()) {
                ledger.append(new Change.Taken(
                        ledger.free.first(), unit, order, Instant.now().truncatedTo(ChronoUnit.MILLIS)));
            }
            return Optional.ofNullable(ledger.held.get(unit))
                    .map(taken -> new Taken(ledger.given(taken), ledger.row(taken.row())));
        });
    }

    /** The columns that further rows must have. Empty for a new pool, or one whose rows were all withdrawn unused. */
    List<Pool.Column> settledColumns(String name) {
        requireName(name);
        return !names().contains(name)
                ? List.of()
                : locked(() -> ledger(name).rows.isEmpty() ? List.of() : ledger(name).columns);
    }

    /** Throws what {@link #add} would, and changes nothing. */
    void check(String name, List<Pool.Column> columns, List<List<String>> rows, IntFunction<String> placeOf) {
        locked(() -> admit(name, columns, rows, placeOf));
    }

    /** All or nothing. It makes the pool if it is new. {@code placeOf} says where the row with an index came from. */
    public Pool add(String name, List<Pool.Column> columns, List<List<String>> rows, IntFunction<String> placeOf) {
        return locked(() -> {
            PoolJournal ledger = admit(name, columns, rows, placeOf);
            List<Row> numbered = IntStream.range(0, rows.size())
                    .mapToObj(i -> new Row(ledger.lastNumber + 1 + i, rows.get(i)))
                    .toList();
            ledger.append(new Change.Added(columns, numbered, false));
            return ledger.pool();
        });
    }

    /** Takes rows out of use for good. A unit that had one gets another at its next run. Lent rows are left alone. */
    public Pool withdraw(String name, int first, int last) {
        return locked(() -> {
            PoolJournal ledger = known(name);
            BadInput.unless(ledger.pool().stopped() == null, "The pool " + name + " is stopped. Resume it first.");
            BadInput.unless(
                    first >= 1 && first <= last && last <= ledger.lastNumber,
                    "Give a first and a last row from 1 to " + ledger.lastNumber + ".");
            ledger.append(new Change.Withdrawn(first, last));
            return ledger.pool();
        });
    }

    /** Until someone resumes it. */
    public void stop(String name, String why) {
        doLocked(() -> known(name).stop(why));
    }

    /** Lets a stopped pool go on, from a row that someone knows no unit has. The free rows before it are never used. */
    public Pool resume(String name, int first) {
        return locked(() -> {
            PoolJournal ledger = known(name);
            BadInput.unless(ledger.pool().stopped() != null, "The pool " + name + " is not stopped.");
            BadInput.unless(
                    first >= 1 && first <= ledger.lastNumber + 1,
                    "Give a row from 1 to " + (ledger.lastNumber + 1) + ", which skips them all.");
            ledger.append(new Change.Resumed(first));
            Files.deleteIfExists(ledger.stopFile());
            return ledger.pool();
        });
    }

    <T> T locked(Work<T> work) {
        synchronized (LEDGERS) {
            try (FileChannel lock = Durable.lockFile(data.root().resolve("pools.lock"))) {
                lock.lock();
                return work.run();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    void doLocked(Action action) {
        locked(() -> {
            action.run();
            return true;
        });
    }

    /** Up to date, and empty if there is no such pool. */
    PoolJournal ledger(String name) throws IOException {
        Path folder = folder().resolve(name);
        PoolJournal ledger = LEDGERS.computeIfAbsent(folder, PoolJournal::new);
        if (ledger.isOutdated()) {
            if (ledger.hasShrunk()) {
                ledger.stop(PoolJournal.LOST_LINES);
            }
            ledger = new PoolJournal(folder);
            LEDGERS.put(folder, ledger);
        }
        ledger.catchUp();
        return ledger;
    }

    void forget() {
        LEDGERS.keySet().removeIf(path -> path.startsWith(folder()));
    }

    PoolJournal known(String name) throws IOException {
        List<String> names = names();
        if (!names.contains(name)) {
            throw new BadInput("There is no pool \"" + name + "\". "
                    + (names.isEmpty() ? "Upload one on the Pools page." : Names.suggest(name, names)));
        }
        return ledger(name);
    }

    private PoolJournal admit(
            String name, List<Pool.Column> columns, List<List<String>> rows, IntFunction<String> placeOf)
            throws IOException {
        requireName(name);
        PoolJournal ledger = ledger(name);
        BadInput.unless(!ledger.borrowed, "The pool " + name + " is the hub's. Add the rows there.");
        BadInput.unless(!rows.isEmpty(), "There are no rows below the header.");
        requireShape(ledger, columns, rows);
        BadInput.unless(
                columns.stream().anyMatch(column -> !column.mayRepeat()),
                "At least one column must not repeat, or a row could be uploaded twice.");
        Duplicates duplicates = new Duplicates(name, columns, rows, placeOf);
        for (String other : names()) {
            duplicates.requireNoneIn(ledger(other));
        }
        return ledger;
    }

    private static void requireShape(PoolJournal ledger, List<Pool.Column> columns, List<List<String>> rows) {
        BadInput.unless(
                ledger.rows.isEmpty() || ledger.columns.equals(columns),
                "The pool " + ledger.name + " has other columns, or marks them otherwise.");
        BadInput.unless(
                rows.stream().allMatch(row -> row.size() == columns.size()), "Each row needs a value for each column.");
    }

    static void requireName(String name) {
        BadInput.unless(
                name.matches(NAME),
                "name",
                "must be up to 32 small letters, digits and dashes, and begin with a letter.");
    }
}
