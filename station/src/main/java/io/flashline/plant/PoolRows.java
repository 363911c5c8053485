package io.flashline.plant;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.store.Shelf;
import io.flashline.pool.Pool;
import io.flashline.run.Run;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a station and its hub say of a pool's rows. */
public final class PoolRows {
    public static final Shelf<Columns> COLUMNS = new Shelf<>("pool-columns", Columns.class, Columns::pool);

    private PoolRows() {}

    /** All that a station is told of a pool until it borrows from it. */
    public record Columns(String pool, List<Pool.Column> columns) {}

    /** With a {@code unit}, for the row that it was given elsewhere. Otherwise for the rows that the ledger holds. */
    public record Question(String pool, UUID ledger, Pool.@Nullable Unit unit) {}

    /** The borrowed row that the last of these runs to have one gave the unit. */
    public static Optional<Pool.Given> lastLent(String pool, Pool.Unit unit, Stream<Run> runs) {
        return runs.flatMap(run -> requireNonNullElse(run.poolRows(), List.<Pool.Given>of()).stream())
                .filter(given -> given.lent()
                        && given.pool().equals(pool)
                        && given.unit().equals(unit))
                .reduce((earlier, later) -> later);
    }
}
