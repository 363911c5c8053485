package io.flashline.pool;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A pool as it stands. It has no secret value, so it can be shown.
 *
 * @param withdrawn rows that were taken out of use, or skipped after a restore
 * @param nextRow the row that the next unit will get
 * @param borrowed whether its rows are lent by a hub, and not uploaded here
 * @param stopped why it gives out no rows until someone has looked at it
 */
public record Pool(
        String name,
        List<Column> columns,
        int left,
        int given,
        int lent,
        int withdrawn,
        @Nullable Integer nextRow,
        boolean borrowed,
        @Nullable String stopped) {

    /** No two rows have the same value in a column, unless it {@code mayRepeat}. */
    public record Column(String name, boolean secret, boolean mayRepeat) {}

    /** Two makers can use one serial, so a unit is known by its part as well. */
    public record Unit(String part, String serial) {}

    /** A row that went to a unit. {@code values} leaves out the secret columns. It is {@code lent} if its number is that of a hub's pool. */
    public record Given(
            String pool,
            int row,
            Unit unit,
            @Nullable String order,
            Instant at,
            Map<String, String> values,
            boolean lent) {}

    public Optional<Column> column(String wanted) {
        return columns.stream().filter(column -> column.name.equals(wanted)).findFirst();
    }

    /** Why a unit that has no row yet would get none. */
    public Optional<String> obstacle() {
        return stopped != null
                ? Optional.of("The pool " + name + " is stopped. " + stopped)
                : Optional.of("The pool " + name
                                + (borrowed
                                        ? " is the hub's, which lends rows only to runs on the line."
                                        : " has no rows left."))
                        .filter(empty -> left == 0);
    }

    static Map<String, String> open(List<Column> columns, List<String> values) {
        Map<String, String> open = new LinkedHashMap<>();
        for (int i = 0; i < values.size(); i++) {
            if (!columns.get(i).secret()) {
                open.put(columns.get(i).name(), values.get(i));
            }
        }
        return open;
    }
}
