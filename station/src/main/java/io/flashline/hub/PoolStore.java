package io.flashline.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.core.orders.NumberSet;
import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Locks;
import io.flashline.files.BadInput;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.plant.PoolRows;
import io.flashline.pool.Block;
import io.flashline.pool.PoolLoans;
import io.flashline.pool.Pools;
import io.flashline.pool.internal.SecretLines;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.transaction.Transactional;
import java.nio.file.Files;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A hub's pools. Their journals are in PostgreSQL, and each process works on a copy in its data folder: it brings that up
 * to date, makes its change, and stores the new lines, all under the lock on lending.
 */
@Singleton
class PoolStore {
    private static final int PAGE = 1000;

    @Entity(name = "PoolLine")
    @Table(name = "pool_line")
    static class Line extends PanacheEntityBase {
        @Id
        long turn;

        UUID stamp;
        String pool;
        String kind;

        /** As bytes, which no driver quotes in an error. */
        byte[] content;

        Journal.Entry entry() {
            return new Journal.Entry(kind, new String(content, UTF_8));
        }
    }

    private final Setup setup;
    private final Pools pools;
    private final PoolLoans loans;
    private final Cabinet cabinet;
    private final HubLocks locks;

    /** How far each journal of the copy is in the database. */
    private final Map<String, Long> ends = new HashMap<>();

    private long turn;

    /** Of the copy's last line. If the database has another, that line's transaction failed. */
    private @Nullable UUID stamp;

    PoolStore(Setup setup, Cabinet cabinet, HubLocks locks) {
        this.setup = setup;
        this.pools = new Pools(setup.data());
        this.loans = new PoolLoans(pools);
        this.cabinet = cabinet;
        this.locks = locks;
    }

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofSeconds(2), this::follow);
    }

    /** For work that may change a pool. {@code lent} gives the rows of a pool that are out. */
    <T> T change(Function<String, NumberSet> lent, Callable<T> work) {
        return QuarkusTransaction.requiringNew().timeout(600).call(() -> {
            locks.untilCommit(Locks.Name.LENDING);
            synchronized (this) {
                catchUp();
                try {
                    pools.names()
                            .forEach(name -> loans.markLent(
                                    name,
                                    lent.apply(name).stream()
                                            .mapToObj(Math::toIntExact)
                                            .collect(Collectors.toSet())));
                    return work.call();
                } finally {
                    storeNewLines();
                }
            }
        });
    }

    /** Call it under the lock on lending. */
    synchronized NumberSet lendable(String name) {
        catchUp();
        return pools.names().contains(name)
                ? new NumberSet(loans.lendable(name).stream()
                        .map(row -> new NumberSet.Block(row, row))
                        .toList())
                : NumberSet.NONE;
    }

    /** Call it under the lock on lending. */
    synchronized Block rows(String name, NumberSet numbers) {
        catchUp();
        return loans.rows(name, numbers.stream().mapToObj(Math::toIntExact).toList());
    }

    /** At the start: throws BadInput if the secrets-key is missing or wrong, and else converts the lines that are in clear. */
    @Transactional
    void encrypt() {
        locks.untilCommit(Locks.Name.LENDING);
        List<Line> lines = Line.list("kind in ('added', 'assigned')");
        lines.forEach(line -> SecretLines.decrypted(line.entry()));
        lines.forEach(line ->
                line.content = SecretLines.encrypted(line.entry()).json().getBytes(UTF_8));
    }

    /** A recipe is checked against the copy's columns. */
    @Transactional
    void follow() {
        if (Line.count("turn > ?1", turn()) > 0) {
            locks.untilCommit(Locks.Name.LENDING);
            catchUp();
        }
    }

    private synchronized long turn() {
        return turn;
    }

    private synchronized void catchUp() {
        if (stamp == null || Line.count("turn = ?1 and stamp = ?2", turn, stamp) == 0) {
            begin();
        }
        UUID last = stamp;
        // Until the end, so that a failure on the way has the next call begin again.
        stamp = null;
        for (Line line : Line.<Line>list("turn > ?1 order by turn", turn)) {
            Journal journal = journal(line.pool);
            journal.append(List.of(line.entry()));
            ends.put(line.pool, journal.end());
            turn = line.turn;
            last = line.stamp;
        }
        stamp = last;
    }

    private void begin() {
        BadInput.unless(
                !Files.exists(setup.data().journal()) || pools.names().isEmpty(),
                setup.data().root() + " has a station's pools. Give the hub a data folder of its own.");
        loans.deleteAll();
        ends.clear();
        turn = 0;
    }

    private void storeNewLines() {
        UUID last = stamp;
        stamp = null;
        for (String name : pools.names()) {
            Journal journal = journal(name);
            long stored = ends.getOrDefault(name, 0L);
            for (Journal.Page page = journal.read(stored, PAGE);
                    !page.entries().isEmpty();
                    page = journal.read(page.end(), PAGE)) {
                for (Journal.Entry entry : page.entries()) {
                    Line line = new Line();
                    line.turn = ++turn;
                    line.stamp = UUID.randomUUID();
                    line.pool = name;
                    line.kind = entry.type();
                    line.content = entry.json().getBytes(UTF_8);
                    line.persist();
                    last = line.stamp;
                }
            }
            ends.put(name, journal.end());
            PoolRows.Columns columns =
                    new PoolRows.Columns(name, pools.require(name).columns());
            if (!cabinet.find(PoolRows.COLUMNS, name).equals(Optional.of(columns))) {
                cabinet.derive(PoolRows.COLUMNS.put(columns));
            }
        }
        stamp = last;
    }

    private Journal journal(String name) {
        return new Journal(new DataFolder(pools.folder().resolve(name)));
    }
}
