package io.flashline.pool;

import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.files.OpenTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An uploaded table, as rows for a pool. */
public final class PoolTable {
    private final Pools pools;
    private final String name;
    private final OpenTable table;
    private final boolean settled;
    private final List<Pool.Column> columns;
    private final List<List<String>> rows;
    private final List<Integer> places;
    private final SortedSet<Integer> unlike;
    private final @Nullable Unlike answer;

    /**
     * What a person says about the columns of a new pool, by their names or headings. Until {@code secret} is given, every
     * column is taken to be secret.
     */
    public record Marks(
            @Nullable List<String> secret,
            List<String> mayRepeat,
            @Nullable Unlike unlike) {
        public Marks(@Nullable List<String> secret, List<String> mayRepeat) {
            this(secret, mayRepeat, null);
        }
    }

    /** What becomes of the rows that are unlike the others. Until that is said, a file that has any is refused. */
    public enum Unlike {
        KEEP,
        LEAVE_OUT
    }

    public PoolTable(Pools pools, String name, OpenTable table, Marks marks) {
        this.pools = pools;
        this.name = name;
        this.table = table;
        List<Pool.Column> own = pools.settledColumns(name);
        settled = !own.isEmpty();
        List<String> secret = marks.secret == null ? table.columns() : known(marks.secret);
        List<String> mayRepeat = known(marks.mayRepeat);
        columns = settled
                ? own
                : table.columns().stream()
                        .map(column -> new Pool.Column(column, secret.contains(column), mayRepeat.contains(column)))
                        .toList();
        for (Pool.Column column : columns) {
            BadInput.unless(
                    table.columns().contains(column.name()),
                    "The file has no column " + column.name() + ", which the pool " + name + " has.");
            BadInput.unless(
                    (marks.secret == null || column.secret() == secret.contains(column.name()))
                            && (column.mayRepeat() || !mayRepeat.contains(column.name())),
                    "The pool " + name + " marks its column " + column.name()
                            + " otherwise, and that cannot be changed.");
        }
        List<List<String>> all =
                table.rows(columns.stream().map(Pool.Column::name).toList());
        unlike = UnlikeRows.of(columns, all);
        answer = marks.unlike;
        places = IntStream.range(0, all.size())
                .filter(row -> answer != Unlike.LEAVE_OUT || !unlike.contains(row))
                .boxed()
                .toList();
        rows = places.stream().map(all::get).toList();
    }

    /** Whether the pool has its columns already, so that there is nothing to mark. */
    public boolean isSettled() {
        return settled;
    }

    public List<Pool.Column> columns() {
        return columns;
    }

    public int size() {
        return rows.size();
    }

    /** The first rows, without their secret columns. */
    public List<Map<String, String>> sample(int most) {
        return rows.stream().limit(most).map(row -> Pool.open(columns, row)).toList();
    }

    /** All that was guessed, left out or looks odd. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>(table.notes());
        if (answer != null && hasUnlikeRows()) {
            notes.add(describeUnlike() + (answer == Unlike.KEEP ? " Kept" : " Left out") + ", as chosen.");
        }
        List<String> unused = new ArrayList<>(table.columns());
        columns.forEach(column -> unused.remove(column.name()));
        if (!unused.isEmpty()) {
            notes.add("Columns that the pool does not have are not used: " + String.join(", ", unused) + ".");
        }
        IntStream.range(0, columns.size())
                .filter(i -> !columns.get(i).mayRepeat())
                .forEach(i -> oddLength(i).ifPresent(notes::add));
        return notes;
    }

    /** Throws what {@link #add} would. */
    public void check() {
        requireAnswer();
        pools.check(name, columns, rows, this::placeOf);
    }

    public Pool add() {
        requireAnswer();
        return pools.add(name, columns, rows, this::placeOf);
    }

    public boolean hasUnlikeRows() {
        return !unlike.isEmpty();
    }

    private void requireAnswer() {
        BadInput.unless(
                answer != null || unlike.isEmpty(),
                describeUnlike()
                        + " A heading, title, comment or footer must not go to a unit. Take it out of the file, or choose for the unlike rows: keep or leave-out.");
    }

    private String describeUnlike() {
        return "Unlike the other values of its column: "
                + unlike.stream().limit(50).map(table::placeOf).collect(Collectors.joining("; "))
                + (unlike.size() > 50 ? " and " + (unlike.size() - 50) + " more." : ".");
    }

    private String placeOf(int row) {
        return table.placeOf(places.get(row));
    }

    /** A key that was cut short, or an address that lost its zeros. Nobody can see that in a secret column. */
    private Optional<String> oddLength(int column) {
        Map<Integer, List<Integer>> byLength = IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(row -> rows.get(row).get(column).length()));
        return byLength.values().stream()
                .filter(alike -> alike.size() < rows.size() && alike.size() * 10 >= rows.size() * 9)
                .findFirst()
                .map(usual -> IntStream.range(0, rows.size())
                        .filter(row -> row >= usual.size() || usual.get(row) != row)
                        .findFirst()
                        .orElseThrow())
                .map(row -> placeOf(row) + ": the " + columns.get(column).name()
                        + " is not as long as most of the others.");
    }

    private List<String> known(List<String> given) {
        List<String> names = given.stream().map(OpenTable::name).toList();
        names.forEach(column -> BadInput.unless(
                table.columns().contains(column),
                "The file has no column \"" + column + "\". " + Names.suggest(column, table.columns())));
        return names;
    }
}
