package io.flashline.line.hublink;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.core.access.Audit;
import io.flashline.core.orders.NumberSet;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.HubManaged;
import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Json;
import io.flashline.files.internal.SecretsKey;
import io.flashline.plant.PoolRows;
import io.flashline.pool.Block;
import io.flashline.pool.Pool;
import io.flashline.pool.PoolLoans;
import io.flashline.pool.Pools;
import io.flashline.pool.Row;
import io.flashline.run.Cause;
import io.flashline.run.Run;
import io.flashline.run.Stop;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives units their rows of the hub's pools, from the blocks that this station has borrowed. */
@Singleton
class BorrowedRows implements HubManaged {

    private final Setup setup;
    private final Pools pools;
    private final PoolLoans loans;
    private final Shares shares;
    private final ShareExchange exchange;
    private final HubClient hub;
    private final Cabinet cabinet;
    private final Map<String, Block> held = new ConcurrentHashMap<>();

    BorrowedRows(Setup setup, Shares shares, ShareExchange exchange, HubClient hub, Cabinet cabinet) {
        this.setup = setup;
        this.pools = new Pools(setup.data());
        this.loans = new PoolLoans(pools);
        this.shares = shares;
        this.exchange = exchange;
        this.hub = hub;
        this.cabinet = cabinet;
    }

    @Override
    public String kind() {
        return PoolRows.COLUMNS.kind();
    }

    @Override
    public void adopt(List<Filing> filings) {
        for (Filing filing : filings) {
            PoolRows.Columns told = PoolRows.COLUMNS.read(filing);
            try {
                loans.borrow(told.pool(), told.columns());
            } catch (BadInput e) {
                cabinet.file(Audit.of(Audit.STATION, "pool", e.getMessage()));
            }
        }
    }

    void requireRow(String pool) {
        if (!shares.awaitRow(pool)) {
            throw noRow(pool);
        }
    }

    void give(String pool, Pool.Unit unit, @Nullable String order, List<Run> earlier) {
        boolean hadOne = PoolRows.lastLent(pool, unit, earlier.stream()).isPresent();
        try {
            Optional<Row> row = hadOne ? ask(pool, unit).rows().stream().findFirst() : Optional.empty();
            loans.assign(pool, row.isPresent() ? row.get() : next(pool), unit, order);
        } catch (IOException e) {
            throw new Stop(
                    Cause.NO_POOL_ROW,
                    "The hub could not be asked for a row of the pool " + pool + ": " + e.getMessage() + ".");
        }
    }

    /** Fetches the values of the rows that were just lent, so that they are here when the hub is not. */
    void fetchAhead() throws IOException {
        for (Map.Entry<String, NumberSet> share : shares.freeRows().entrySet()) {
            Set<Long> known = block(share.getKey()).rows().stream()
                    .map(row -> (long) row.number())
                    .collect(Collectors.toSet());
            if (!share.getValue().stream().allMatch(known::contains)) {
                fetch(share.getKey());
            }
        }
    }

    private Row next(String pool) throws IOException {
        requireRow(pool);
        Shares.Loan loan = shares.takeRow(pool).orElseThrow(() -> noRow(pool));
        boolean used = false;
        try {
            if (find(pool, loan.number()).isEmpty()) {
                fetch(pool);
            }
            Row row = find(pool, loan.number())
                    .orElseThrow(() -> new IOException("it no longer lends row " + loan.number()));
            used = true;
            return row;
        } finally {
            loan.unit().finish(used);
        }
    }

    private Stop noRow(String pool) {
        return new Stop(Cause.NO_POOL_ROW, shares.lack("rows of the pool " + pool));
    }

    private Optional<Row> find(String pool, long number) {
        return block(pool).rows().stream().filter(row -> row.number() == number).findFirst();
    }

    private synchronized void fetch(String pool) throws IOException {
        Block block = ask(pool, null);
        Durable.write(file(pool), SecretsKey.encrypt(Json.write(block)).getBytes(UTF_8));
        held.put(pool, block);
    }

    private Block ask(String pool, Pool.@Nullable Unit unit) throws IOException {
        return hub.ask("rows", new PoolRows.Question(pool, exchange.ledger(), unit), Block.class);
    }

    private Block block(String pool) {
        return held.computeIfAbsent(pool, unused -> {
            try {
                return Json.read(SecretsKey.decrypt(Files.readString(file(pool))), Block.class);
            } catch (IOException | BadInput fetchedAgain) {
                return new Block(pool, List.of(), List.of());
            }
        });
    }

    private Path file(String pool) {
        return setup.data().root().resolve("hub/rows").resolve(pool + ".json");
    }
}
