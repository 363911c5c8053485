package io.flashline.line.hublink;

import io.flashline.core.language.LinePhrase;
import io.flashline.core.orders.NumberSet;
import io.flashline.core.orders.Orders;
import io.flashline.core.orders.WorkOrder;
import io.flashline.core.setup.Setup;
import io.flashline.disk.Pause;
import io.flashline.line.PlantRules;
import io.flashline.message.Message;
import io.flashline.plant.StockName;
import io.flashline.plant.lending.Borrower;
import io.flashline.refusal.Conflict;
import io.flashline.run.Cause;
import io.flashline.run.Site;
import io.flashline.run.Stop;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/** Gives the line the units, serials and pool rows that the hub has lent.  */
@Singleton
record Shares(Setup setup, Orders orders, HubClient hub, ShareExchange exchange) {
    /** Long enough for another station to hear that it should give some back, and to do it. */
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    /** Borrows ahead, so that the line can go on if the hub goes away. */
    void prepare(WorkOrder order) {
        borrower().keep(StockName.units(order.order()));
        freeRows().keySet().forEach(pool -> borrower().keep(StockName.rows(pool)));
        if (assignsSerials()) {
            order.range().ifPresent(range -> borrower().keep(StockName.serials(order.order(), range)));
        }
    }

    void await(WorkOrder order) {
        prepare(order);
        await(StockName.units(order.order()));
    }

    Optional<Message> obstacle(WorkOrder order) {
        return borrower().need(StockName.units(order.order())) ? Optional.empty() : Optional.of(noMoreUnits(order));
    }

    PlantRules.Unit take(WorkOrder order) {
        String stock = StockName.units(order.order());
        long number = borrower().take(stock).orElseThrow(() -> new Conflict(noMoreUnits(order)));
        return finisher(stock, number);
    }

    /** A number that was taken, and how to finish it. */
    record Loan(long number, PlantRules.Unit unit) {}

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

    private PlantRules.Unit finisher(String stock, long number) {
        return good -> {
            try {
                borrower().finish(stock, number, good);
            } catch (UncheckedIOException e) {
                Log.warn("The ledger was not saved, so a unit goes back to the hub later.", e);
            }
        };
    }

    Optional<String> nextSerial(WorkOrder order) {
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
            exchange.tryExchange();
            Pause.of(Duration.ofMillis(borrower().need(stock) ? 0 : 500));
        }
    }

    private Message noMoreUnits(WorkOrder order) {
        return hub.silence()
                .map(why -> LinePhrase.NO_MORE_UNITS_OFFLINE.with(order.order(), why))
                .orElse(LinePhrase.NO_MORE_UNITS.with(order.order()));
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

    private Borrower borrower() {
        return exchange.borrower();
    }
}
