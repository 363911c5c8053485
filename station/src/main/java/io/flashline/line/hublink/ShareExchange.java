package io.flashline.line.hublink;

import static java.util.Objects.requireNonNull;

import io.flashline.core.access.Audit;
import io.flashline.core.access.Epoch;
import io.flashline.core.mes.Outbox;
import io.flashline.core.orders.OrderCut;
import io.flashline.core.orders.Orders;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.files.BadInput;
import io.flashline.line.store.Indexer;
import io.flashline.plant.StockName;
import io.flashline.plant.lending.Borrower;
import io.flashline.plant.lending.Exchange;
import io.flashline.plant.lending.Ledger;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Keeps this station's ledger, and settles it with the hub: what was used, what goes back, and what is wanted. */
@Singleton
class ShareExchange {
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

    ShareExchange(Setup setup, Orders orders, Outbox outbox, Indexer indexer, Cabinet cabinet, HubClient hub) {
        this.setup = setup;
        this.orders = orders;
        this.outbox = outbox;
        this.indexer = indexer;
        this.cabinet = cabinet;
        this.hub = hub;
        this.file = new LedgerFile(setup.data().root().resolve("hub/ledger.json"));
    }

    UUID ledger() {
        return borrower().ledger().id();
    }

    /** The stocks that other stations are waiting for. */
    void noteScarce(Set<String> stocks) {
        scarce = stocks;
    }

    /** Nothing is offered to a hub that is away, since what is on its way back cannot be used. */
    void exchange() throws IOException {
        synchronized (exchanging) {
            Optional<Exchange.Request> request =
                    hub.silence().isPresent() ? Optional.empty() : borrower().request(scarce);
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
        }
    }

    /** A request that fails stays pending. The follower repeats it, and shows why if it fails again. */
    void tryExchange() {
        try {
            exchange();
        } catch (IOException e) {
            Log.debug("The request will be repeated.", e);
        }
    }

    /** The first exchange settles a request that may be pending. */
    void leave() {
        tryExchange();
        borrower().leave();
        tryExchange();
    }

    void recall(@Observes OrderCut cut) {
        borrower().recall(StockName.units(cut.before().order()));
        cut.before()
                .range()
                .ifPresent(range ->
                        borrower().recall(StockName.serials(cut.before().order(), range)));
    }

    /** Made at first use, when the journal has been indexed and the epoch is known. */
    synchronized Borrower borrower() {
        if (borrower == null) {
            String epoch = Epoch.now(cabinet);
            Ledger ledger = Ledger.empty(UUID.randomUUID());
            ThisStation station = new ThisStation(epoch);
            try {
                ledger = file.read(epoch).orElse(ledger);
            } catch (BadInput | IOException e) {
                cabinet.file(Audit.of(
                        Audit.STATION, "shares", "given up, since the ledger cannot be believed. " + e.getMessage()));
                station.save(ledger);
            }
            borrower = new Borrower(
                    station, ledger, requireNonNull(setup.settings().hub()).block());
        }
        return borrower;
    }

    private final class ThisStation implements Borrower.Station {
        private final String epoch;

        ThisStation(String epoch) {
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
