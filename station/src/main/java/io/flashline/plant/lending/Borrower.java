package io.flashline.plant.lending;

import static java.util.Objects.requireNonNull;

import io.flashline.core.orders.NumberSet;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Stream;

/** A station's side: it takes numbers from its shares, and decides what to ask for and what to give back. */
public final class Borrower {
    /** A share that nothing has needed for this long goes back. */
    static final Duration IDLE = Duration.ofMinutes(10);

    /** How long a card counts as waiting, and how long a station leaves a hub alone that had nothing to lend. */
    private static final Duration MOMENT = Duration.ofSeconds(5);

    /** What the rules need of the station. */
    public interface Station {
        /** Returns once the ledger is on the disk, and throws if it is not. */
        void save(Ledger ledger);

        /** At least as many as were used and are not yet in the hub's own count. */
        long unreported(String stock);

        /** False once the stock is of no more use, as when its order is closed. */
        boolean isOpen(String stock);

        UUID newId();

        long nanos();
    }

    private final Station station;
    private final long block;
    private final Map<String, NumberSet> underWay = new HashMap<>();
    private final Map<String, Long> usedAt = new TreeMap<>();
    private final Map<String, Long> neededAt = new HashMap<>();
    private final Map<String, Long> deniedAt = new HashMap<>();
    private final Set<String> recalled = new HashSet<>();
    private Ledger ledger;

    /** {@code block} is how many of a stock it likes to hold. */
    public Borrower(Station station, Ledger ledger, long block) {
        this.station = station;
        this.ledger = ledger;
        this.block = block;
        ledger.shares().keySet().forEach(this::keep);
    }

    public synchronized Ledger ledger() {
        return ledger;
    }

    /** The stock will be needed soon. */
    public synchronized void keep(String stock) {
        usedAt.put(stock, station.nanos());
    }

    /** A card is waiting for a number. Returns whether there is one. */
    public synchronized boolean need(String stock) {
        keep(stock);
        boolean has = ledger.share(stock).free().hasAny() && !recalled.contains(stock);
        if (!has) {
            neededAt.put(stock, station.nanos());
        }
        return has;
    }

    /** Each number that it gives must be {@linkplain #finish finished}. A crash counts it as used. */
    public synchronized OptionalLong take(String stock) {
        if (!need(stock)) {
            return OptionalLong.empty();
        }
        Ledger.Share share = ledger.share(stock);
        NumberSet one = share.free().lowest(1);
        save(ledger.with(stock, share.free().minus(one), share.taken().plus(one)));
        underWay.merge(stock, one, NumberSet::plus);
        neededAt.remove(stock);
        return OptionalLong.of(one.blocks().get(0).first());
    }

    /** A number that was not used can be taken again. */
    public synchronized void finish(String stock, long number, boolean used) {
        NumberSet running = underWay.getOrDefault(stock, NumberSet.NONE);
        NumberSet one = NumberSet.of(number).within(running);
        underWay.put(stock, running.minus(one));
        underWay.values().remove(NumberSet.NONE);
        if (!used && one.hasAny()) {
            Ledger.Share share = ledger.share(stock);
            save(ledger.with(stock, share.free().plus(one), share.taken().minus(one)));
        }
    }

    /** No more is taken from this share, and the next request gives it back. */
    public synchronized void recall(String stock) {
        recalled.add(stock);
    }

    /** What to send now, if anything. {@code scarce} are the stocks that another station is waiting for. */
    public synchronized Optional<Exchange.Request> request(Set<String> scarce) {
        if (ledger.pending() != null) {
            return Optional.of(ledger.pending());
        }
        Map<String, Exchange.Ask> asks = new TreeMap<>();
        Ledger after = ledger;
        Set<String> stocks = new TreeSet<>(ledger.shares().keySet());
        stocks.addAll(usedAt.keySet());
        for (String stock : stocks) {
            Exchange.Ask ask = ask(stock, scarce.contains(stock));
            Ledger.Share share = ledger.share(stock);
            if (ask.wanted() > 0 || ask.used().hasAny() || ask.returned().hasAny()) {
                asks.put(stock, ask);
                after = after.with(
                        stock, share.free().minus(ask.returned()), share.taken().minus(ask.used()));
            }
        }
        if (!asks.isEmpty()) {
            save(new Ledger(
                    ledger.id(),
                    ledger.answered(),
                    new Exchange.Request(ledger.id(), station.newId(), ledger.answered(), asks),
                    after.shares()));
        }
        recalled.clear();
        Stream.of(usedAt, neededAt, deniedAt)
                .forEach(times -> times.values().removeIf(at -> station.nanos() - at > IDLE.toNanos()));
        return Optional.ofNullable(ledger.pending());
    }

    /** A reply to anything but the pending request is a late repeat. */
    public synchronized void accept(Exchange.Reply reply) {
        Exchange.Request asked = ledger.pending();
        if (asked == null || !asked.id().equals(reply.request())) {
            return;
        }
        if (reply.refused()) {
            save(Ledger.empty(station.newId()));
            underWay.clear();
            return;
        }
        Ledger after = new Ledger(ledger.id(), asked.id(), null, ledger.shares());
        for (String stock : asked.asks().keySet()) {
            NumberSet lent = reply.lent().getOrDefault(stock, NumberSet.NONE);
            after = after.with(
                    stock,
                    after.share(stock).free().plus(lent),
                    after.share(stock).taken());
            if (!lent.hasAny() && requireNonNull(asked.asks().get(stock)).wanted() > 0) {
                deniedAt.put(stock, station.nanos());
            }
        }
        save(after);
    }

    /** Has the next request give back all that is free, and ask for nothing. */
    public synchronized void leave() {
        usedAt.clear();
    }

    private Exchange.Ask ask(String stock, boolean scarce) {
        Ledger.Share share = ledger.share(stock);
        NumberSet ended = share.taken().minus(underWay.getOrDefault(stock, NumberSet.NONE));
        NumberSet used = ended.hasAny() ? ended.lowest(ended.size() - station.unreported(stock)) : ended;
        boolean inUse = isWithin(usedAt, stock, IDLE) && station.isOpen(stock);
        boolean waiting = inUse && isWithin(neededAt, stock, MOMENT);
        long free = share.free().size();
        // Half goes back each time, but not the one number that was just fetched for a waiting card.
        long kept = !inUse || recalled.contains(stock)
                ? 0
                : !scarce ? free : Math.max(free / 2, waiting ? Math.min(1, free) : 0);
        boolean urgent = waiting && kept == 0;
        boolean low = inUse && !scarce && kept <= block / 2 && !isWithin(deniedAt, stock, MOMENT);
        return new Exchange.Ask(
                used, share.free().minus(share.free().lowest(kept)), urgent || low ? block - kept : 0, urgent);
    }

    private boolean isWithin(Map<String, Long> times, String stock, Duration span) {
        Long at = times.get(stock);
        return at != null && station.nanos() - at < span.toNanos();
    }

    private void save(Ledger changed) {
        station.save(changed);
        ledger = changed;
    }
}
