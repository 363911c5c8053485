package io.flashline.managed;

import static java.util.Objects.requireNonNull;

import io.flashline.access.Audit;
import io.flashline.access.Epoch;
import io.flashline.disk.Pause;
import io.flashline.files.BadInput;
import io.flashline.lending.Borrower;
import io.flashline.lending.Exchange;
import io.flashline.lending.Ledger;
import io.flashline.lending.NumberSet;
import io.flashline.mes.HubClient;
import io.flashline.mes.Outbox;
import io.flashline.orders.OrderCut;
import io.flashline.orders.Orders;
import io.flashline.orders.WorkOrder;
import io.flashline.refusal.Conflict;
import io.flashline.run.Cause;
import io.flashline.run.Run;
import io.flashline.run.Site;
import io.flashline.run.Stop;
import io.flashline.setup.Setup;
import io.flashline.store.Cabinet;
import io.flashline.store.Indexer;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The units, serials and pool rows that the hub has lent to this station. On a station that is not managed, it limits nothing. */
@Singleton
public class Shares {
    /** Long enough for another station to hear that it should give some back, and to do it. */
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    /** One unit of an order, from its start to its verdict. */
    @FunctionalInterface
    public interface Unit {
        Unit UNCOUNTED = good -> {};

        void finish(boolean good);

        /** Unless the run is known not to have passed, the unit goes back only by way of the hub. */
        default Run spendOn(Supplier<Run> work) {
            boolean good = true;
            try {
                Run run = work.get();
                good = run.provisioned();
                return run;
            } finally {
                finish(good);
            }
        }
    }

    private final Setup setup;
    private final Orders orders;
    private final Outbox outbox;
    private final Indexer indexer;
    private final Cabinet cabinet;
    private final HubClient hub;
    private final LedgerFile file;
    private final Object exchanging = new Object();
    private volatile Set<String> scarce = Set.of();
    private @Nullable Borrower borrower;

    Shares(Setup setup, Orders orders, Outbox outbox, Indexer indexer, Cabinet cabinet, HubClient hub) {
        this.setup = setup;
        this.orders = orders;
        this.outbox = outbox;
        this.indexer = indexer;
        this.cabinet = cabinet;
        this.hub = hub;
        this.file = new LedgerFile(setup.data().root().resolve("hub/ledger.json"));
    }

    public UUID ledger() {
        return borrower().ledger().id();
    }

    /** Borrows ahead, so that the line can go on if the hub goes away. */
    public void prepare(WorkOrder order) {
        borrower().keep(StockName.units(order.order()));
        freeRows().keySet().forEach(pool -> borrower().keep(StockName.rows(pool)));
        if (assignsSerials()) {
            order.range().ifPresent(range -> borrower().keep(StockName.serials(order.order(), range)));
        }
    }

    /** Waits a few seconds for a unit, if the station has none. */
    public void await(WorkOrder order) {
        if (setup.isManaged()) {
            prepare(order);
            await(StockName.units(order.order()));
        }
    }

    /** Why no unit can start now. It also has the station ask for one. */
    public Optional<String> obstacle(WorkOrder order) {
        return !setup.isManaged() || borrower().need(StockName.units(order.order()))
                ? Optional.empty()
                : Optional.of(lack("units of order " + order.order()));
    }

    public Unit take(@Nullable WorkOrder order) {
        if (order == null || !setup.isManaged()) {
            return Unit.UNCOUNTED;
        }
        String stock = StockName.units(order.order());
        long number = borrower().take(stock).orElseThrow(() -> new Conflict(lack("units of order " + order.order())));
        return finisher(stock, number);
    }

    /** A number that was taken, and how to finish it. */
    record Loan(long number, Unit unit) {}

    boolean awaitRow(String pool) {
        await(StockName.rows(pool));
        return borrower().need(StockName.rows(pool));
    }

    Optional<Loan> takeRow(String pool) {
        String stock = StockName.rows(pool);
        return next(stock).stream()
                .mapToObj(number -> new Loan(number, finisher(stock, number)))
                .findFirst();
    }

    /** By pool. */
    Map<String, NumberSet> freeRows() {
        return borrower().ledger().shares().entrySet().stream()
                .filter(share -> StockName.parse(share.getKey()).kind() == StockName.Kind.ROWS)
                .collect(Collectors.toMap(
                        share -> StockName.parse(share.getKey()).owner(),
                        share -> share.getValue().free()));
    }

    private Unit finisher(String stock, long number) {
        return good -> {
            try {
                borrower().finish(stock, number, good);
            } catch (UncheckedIOException e) {
                Log.warn("The ledger was not saved, so a unit goes back to the hub later.", e);
            }
        };
    }

    /** Uses up a serial. Empty if the order has no range. */
    public Optional<String> nextSerial(WorkOrder order) {
        return order.range().map(range -> {
            String stock = StockName.serials(order.order(), range);
            for (OptionalLong number = next(stock); number.isPresent(); number = next(stock)) {
                borrower().finish(stock, number.getAsLong(), true);
                String serial = range.serial(number.getAsLong());
                // The hub does not know what this station gave out before it joined, until those runs arrive.
                if (range.contains(serial) && !orders.hasGivenOut(serial)) {
                    return serial;
                }
            }
            throw new Stop(Cause.NO_SHARE, lack("serials of order " + order.order()));
        });
    }

    /** The stocks that other stations are waiting for. */
    public void noteScarce(Set<String> stocks) {
        scarce = stocks;
    }

    /** Nothing is offered to a hub that is away, since what is on its way back cannot be used. */
    public void exchange() {
        synchronized (exchanging) {
            Optional<Exchange.Request> request =
                    hub.silence().isPresent() ? Optional.empty() : borrower().request(scarce);
            try {
                if (request.isPresent()) {
                    Exchange.Reply reply = hub.ask("shares", request.get(), Exchange.Reply.class);
                    borrower().accept(reply);
                    if (reply.refused()) {
                        cabinet.file(Audit.of(
                                Audit.STATION,
                                "shares",
                                "given up: the hub has written them off, or knows a later ledger"));
                    }
                }
            } catch (IOException e) {
                Log.debug("The request will be repeated.", e);
            }
        }
    }

    /** A station that is switched off must not keep the others from finishing an order. */
    public void giveBack() {
        if (setup.isManaged()) {
            exchange();
            borrower().leave();
            exchange();
        }
    }

    void recall(@Observes OrderCut cut) {
        borrower().recall(StockName.units(cut.before().order()));
        cut.before()
                .range()
                .ifPresent(range ->
                        borrower().recall(StockName.serials(cut.before().order(), range)));
    }

    private OptionalLong next(String stock) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        OptionalLong number = borrower().take(stock);
        while (number.isEmpty() && hub.silence().isEmpty() && System.nanoTime() - deadline < 0) {
            await(stock);
            number = borrower().take(stock);
        }
        return number;
    }

    private void await(String stock) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!borrower().need(stock) && hub.silence().isEmpty() && System.nanoTime() - deadline < 0) {
            exchange();
            Pause.of(Duration.ofMillis(borrower().need(stock) ? 0 : 500));
        }
    }

    String lack(String what) {
        return "This station has no more " + what
                + hub.silence()
                        .map(why -> ", and the hub does not answer: " + why + ".")
                        .orElse(". The rest are used, under way or with other stations: see the hub's Stations page.");
    }

    private boolean assignsSerials() {
        Site.PreformatTool tool = setup.settings().preformat();
        return tool != null && tool.command().stream().anyMatch(argument -> argument.contains("{serial}"));
    }

    /** Made at first use, when the journal has been indexed and the epoch is known. */
    private synchronized Borrower borrower() {
        if (borrower == null) {
            String epoch = Epoch.now(cabinet);
            Ledger ledger = Ledger.empty(UUID.randomUUID());
            Here here = new Here(epoch);
            try {
                ledger = file.read(epoch).orElse(ledger);
            } catch (BadInput | IOException e) {
                cabinet.file(Audit.of(
                        Audit.STATION, "shares", "given up, since the ledger cannot be believed. " + e.getMessage()));
                here.save(ledger);
            }
            borrower = new Borrower(
                    here, ledger, requireNonNull(setup.settings().hub()).block());
        }
        return borrower;
    }

    private final class Here implements Borrower.Station {
        private final String epoch;

        Here(String epoch) {
            this.epoch = epoch;
        }

        @Override
        public void save(Ledger ledger) {
            try {
                file.write(ledger, epoch);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public long unreported(String stock) {
            StockName name = StockName.parse(stock);
            if (name.kind() != StockName.Kind.UNITS) {
                return 0;
            }
            indexer.catchUp();
            return outbox.passesOwedToHub(name.owner());
        }

        @Override
        public boolean isOpen(String stock) {
            StockName name = StockName.parse(stock);
            return name.kind() == StockName.Kind.ROWS
                    || orders.find(name.owner())
                            .filter(status -> status.state() == Orders.State.OPEN)
                            .isPresent();
        }

        @Override
        public UUID newId() {
            return UUID.randomUUID();
        }

        @Override
        public long nanos() {
            return System.nanoTime();
        }
    }
}
