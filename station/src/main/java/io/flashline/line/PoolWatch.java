package io.flashline.line;

import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Indexed;
import io.flashline.core.store.Shelf;
import io.flashline.pool.Pool;
import io.flashline.pool.Pools;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Stops a pool that would give out a row which a run already has, whatever became of its own file. */
@Singleton
record PoolWatch(Setup setup, Cabinet cabinet) {
    private static final Shelf<Reach> SHELF = new Shelf<>("pool-reach", Reach.class, Reach::pool);

    /** The highest row that a run has. */
    record Reach(String pool, int row) {}

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofSeconds(3), this::look);
    }

    void note(@Observes Indexed indexed) {
        Stream.ofNullable(indexed.run().poolRows())
                .flatMap(List::stream)
                .filter(given -> !given.lent() && given.row() > reach(given.pool()))
                .forEach(given -> cabinet.derive(SHELF.put(new Reach(given.pool(), given.row()))));
    }

    /** A supervisor who then resumes it from a lower row is believed. */
    synchronized void look() {
        Pools pools = new Pools(setup.data());
        for (String name : pools.names()) {
            int reach = reach(name);
            Pool pool = pools.require(name);
            if (!pool.borrowed() && pool.nextRow() != null && pool.nextRow() <= reach) {
                pools.stop(
                        name,
                        (pool.stopped() == null ? "A row that looks free may be in a unit." : pool.stopped())
                                + " The runs show that row " + reach + " went to one.");
                cabinet.file(SHELF.put(new Reach(name, 0)));
            }
        }
    }

    private int reach(String pool) {
        return cabinet.find(SHELF, pool).map(Reach::row).orElse(0);
    }
}
