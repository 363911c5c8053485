package io.flashline.pool;

import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Pools between a hub and its stations. Who may use which row is decided elsewhere. The hub's pool only notes which rows
 * are out, and a station's has only those that its units were given.
 */
public record PoolLoans(Pools pools) {
    /** At a hub: the rows that are free or lent. A stopped pool has none. */
    public List<Integer> lendable(String name) {
        return pools.locked(() -> {
            PoolJournal ledger = pools.known(name);
            return ledger.pool().stopped() != null
                    ? List.of()
                    : Stream.concat(ledger.free.stream(), ledger.lent.stream()).toList();
        });
    }

    /** At a hub: these rows and no others are with stations or their units. */
    public void markLent(String name, Set<Integer> out) {
        pools.doLocked(() -> {
            PoolJournal ledger = pools.known(name);
            Change.Lent change = new Change.Lent(
                    out.stream().filter(ledger.free::contains).toList(),
                    ledger.lent.stream().filter(row -> !out.contains(row)).toList());
            if (!change.rows().isEmpty() || !change.returned().isEmpty()) {
                ledger.append(change);
            }
        });
    }

    /** At a hub: those of these rows that it has. */
    public Block rows(String name, List<Integer> numbers) {
        return pools.locked(() -> {
            PoolJournal ledger = pools.known(name);
            return new Block(
                    name,
                    ledger.columns,
                    numbers.stream()
                            .filter(ledger.rows::containsKey)
                            .map(ledger::row)
                            .toList());
        });
    }

    /** At a hub, whose pools are a copy of what its database has. */
    public void deleteAll() {
        pools.doLocked(() -> {
            pools.forget();
            Folders.deleteTree(pools.folder());
        });
    }

    /** At a station: makes the hub's pool known, with no rows. */
    public void borrow(String name, List<Pool.Column> columns) {
        Pools.requireName(name);
        pools.doLocked(() -> {
            PoolJournal ledger = pools.ledger(name);
            BadInput.unless(
                    ledger.borrowed || ledger.lastNumber == 0,
                    "This station has a pool " + name + " of its own, and uses that instead of the hub's.");
            if (!ledger.borrowed || !ledger.columns.equals(columns)) {
                ledger.append(new Change.Added(columns, List.of(), true));
            }
        });
    }

    /** At a station. It is one line, so no crash leaves the row free for another unit. */
    public void assign(String name, Row row, Pool.Unit unit, @Nullable String order) {
        pools.doLocked(() -> {
            PoolJournal ledger = pools.known(name);
            BadInput.unless(
                    row.values().size() == ledger.columns.size(),
                    "The hub's pool " + name + " has other columns by now.");
            ledger.append(new Change.Assigned(
                    row,
                    new Change.Taken(row.number(), unit, order, Instant.now().truncatedTo(ChronoUnit.MILLIS))));
        });
    }
}
