package io.flashline.managed;

import io.flashline.disk.Pause;
import io.flashline.language.LinePhrase;
import io.flashline.lending.Borrower;
import io.flashline.lending.NumberSet;
import io.flashline.mes.HubClient;
import io.flashline.message.Message;
import io.flashline.orders.Orders;
import io.flashline.orders.WorkOrder;
import io.flashline.refusal.Conflict;
import io.flashline.run.Cause;
import io.flashline.run.Run;
import io.flashline.run.Site;
import io.flashline.run.Stop;
import io.flashline.setup.Setup;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives the line the units, serials and pool rows that the hub has lent. On a station that is not managed, it limits nothing. */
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
    private final HubClient hub;
    private final ShareExchange exchange;

    Shares(Setup setup, Orders orders, HubClient hub, ShareExchange exchange) {
        this.setup = setup;
        this.orders = orders;
        this.hub = hub;
        this.exchange = exchange;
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
    public Optional<Message> obstacle(WorkOrder order) {
        return !setup.isManaged() || borrower().need(StockName.units(order.order()))
                ? Optional.empty()
                : Optional.of(noMoreUnits(order));
    }

    public Unit take(@Nullable WorkOrder order) {
        if (order == null || !setup.isManaged()) {
            return Unit.UNCOUNTED;
        }
        String stock = StockName.units(order.order());
        long number = borrower().take(stock).orElseThrow(() -> new Conflict(noMoreUnits(order)));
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

    /** A station that is switched off must not keep the others from finishing an order. */
    public void giveBack() {
        if (setup.isManaged()) {
            exchange.leave();
        }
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
