package io.flashline.pool;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One line of a pool's journal. */
sealed interface Change {
    Map<String, Class<? extends Change>> BY_TYPE = Map.of(
            "added",
            Added.class,
            "taken",
            Taken.class,
            "lent",
            Lent.class,
            "assigned",
            Assigned.class,
            "withdrawn",
            Withdrawn.class,
            "resumed",
            Resumed.class);

    default String type() {
        return BY_TYPE.entrySet().stream()
                .filter(type -> type.getValue().isInstance(this))
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    record Added(List<Pool.Column> columns, List<Row> rows, boolean borrowed) implements Change {}

    record Taken(int row, Pool.Unit unit, @Nullable String order, Instant at) implements Change {}

    record Lent(List<Integer> rows, List<Integer> returned) implements Change {}

    /** A row that a hub lent, with the unit that it went to. */
    record Assigned(Row row, Taken taken) implements Change {}

    record Withdrawn(int first, int last) implements Change {}

    /** The free rows before {@code first} may be in units that the journal does not know of. */
    record Resumed(int first) implements Change {}
}
