package io.flashline.plant.lending;

import io.flashline.core.orders.NumberSet;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;

/** The hub's side. Its caller makes each call one transaction, and lets no two for one ledger or one stock run at once. */
public final class Lender {
    /** What the rules need of the hub. */
    public interface Books {
        Optional<Account> account(UUID ledger);

        Balance balance(String stock);

        Supply supply(String stock);

        void put(Account account);

        void put(Balance balance);
    }

    /** The numbers of a stock, of which stations may hold at most {@code limit} at a time. */
    public record Supply(NumberSet numbers, long limit) {
        public static final Supply NONE = new Supply(NumberSet.NONE, 0);

        /** Units that the hub has counted are no longer held, so their numbers never run out. */
        public static Supply ofUnits(long quantity, long good) {
            return new Supply(NumberSet.of(0, Long.MAX_VALUE / 2), quantity - good);
        }

        public static Supply of(NumberSet numbers) {
            return new Supply(numbers, Long.MAX_VALUE);
        }
    }

    /** {@code gone} were used or written off. A stock is {@code scarce} while stations should give some back. */
    public record Balance(String stock, NumberSet gone, NumberSet held, boolean scarce) {}

    /** What the hub knows of one ledger. {@code last} is repeated if its request is. */
    public record Account(
            UUID ledger, String station, Map<String, NumberSet> held, Exchange.Reply last, boolean writtenOff) {}

    private final Books books;

    public Lender(Books books) {
        this.books = books;
    }

    public Exchange.Reply answer(String station, Exchange.Request request) {
        Account account = books.account(request.ledger())
                .orElse(new Account(
                        request.ledger(),
                        station,
                        Map.of(),
                        new Exchange.Reply(request.ledger(), false, Map.of()),
                        false));
        boolean honoured = !account.writtenOff && account.station.equals(station);
        if (honoured && request.id().equals(account.last.request())) {
            return account.last;
        }
        // The account stays as it is: this may be no more than an old request that arrives late.
        if (!honoured || !request.previous().equals(account.last.request())) {
            return new Exchange.Reply(request.id(), true, Map.of());
        }
        Map<String, NumberSet> held = new TreeMap<>(account.held);
        Map<String, NumberSet> lent = new TreeMap<>();
        request.asks().forEach((stock, ask) -> {
            NumberSet had = held.getOrDefault(stock, NumberSet.NONE);
            NumberSet back = ask.used().plus(ask.returned()).within(had);
            NumberSet more = lend(stock, ask, back);
            held.put(stock, had.minus(back).plus(more));
            lent.put(stock, more);
        });
        held.values().removeIf(numbers -> !numbers.hasAny());
        Exchange.Reply reply = new Exchange.Reply(request.id(), false, lent);
        books.put(new Account(account.ledger, station, held, reply, false));
        return reply;
    }

    /** Nobody knows which of its numbers were used, so none is lent again. They no longer count against a limit. */
    public void writeOff(Account account) {
        account.held.forEach((stock, numbers) -> {
            Balance old = books.balance(stock);
            books.put(new Balance(stock, old.gone.plus(numbers), old.held.minus(numbers), false));
        });
        books.put(new Account(account.ledger, account.station, Map.of(), account.last, true));
    }

    private NumberSet lend(String stock, Exchange.Ask ask, NumberSet back) {
        Balance old = books.balance(stock);
        Supply supply = books.supply(stock);
        NumberSet gone = old.gone.plus(ask.used().within(back));
        NumberSet held = old.held.minus(back);
        NumberSet free = supply.numbers.minus(gone).minus(held);
        long room = Math.min(free.size(), supply.limit - held.size());
        // Half at most, so that the blocks shrink towards the end. What comes back is for those who wait.
        NumberSet lent = free.lowest(old.scarce && !ask.urgent() ? 0 : Math.min(ask.wanted(), room - room / 2));
        boolean starved = ask.urgent() ? !lent.hasAny() : old.scarce;
        books.put(new Balance(stock, gone, held.plus(lent), held.hasAny() && (starved || room < 0)));
        return lent;
    }
}
