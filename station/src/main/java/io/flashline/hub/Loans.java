package io.flashline.hub;

import static java.util.stream.Collectors.joining;

import io.flashline.core.access.Audit;
import io.flashline.core.orders.NumberSet;
import io.flashline.core.orders.Orders;
import io.flashline.core.orders.SerialRange;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Locks;
import io.flashline.core.store.RunRow;
import io.flashline.core.store.Runs;
import io.flashline.core.store.Shelf;
import io.flashline.files.Names;
import io.flashline.plant.PoolRows;
import io.flashline.plant.StockName;
import io.flashline.plant.lending.Exchange;
import io.flashline.plant.lending.Lender;
import io.flashline.pool.Block;
import io.flashline.pool.Pool;
import io.flashline.refusal.Conflict;
import io.flashline.refusal.NotFound;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;

/** The hub's books of what it has lent. The rules are {@link Lender}'s. */
@Singleton
class Loans {
    private static final Shelf<Lender.Account> ACCOUNTS = new Shelf<>(
            "lending-account", Lender.Account.class, account -> account.ledger().toString());
    private static final Shelf<Lender.Balance> BALANCES =
            new Shelf<>("lending-balance", Lender.Balance.class, Lender.Balance::stock);
    private static final Shelf<Scarce> SCARCE = new Shelf<>("lending-scarce", Scarce.class, scarce -> "all");

    private static final Shelf<Seen> SEEN = new Shelf<>("lending-seen", Seen.class, Seen::stock);

    /** The numbers of a range whose serials are in the runs up to {@code seq}. */
    record Seen(String stock, String first, String last, long seq, NumberSet numbers) {}

    /** Every poll reads it, so it is kept beside the balances. */
    record Scarce(Set<String> stocks) {}

    private final Cabinet cabinet;
    private final Orders orders;
    private final Members members;
    private final HubLocks locks;
    private final Clock clock;
    private final PoolStore pools;
    private final Runs runs;

    Loans(Cabinet cabinet, Orders orders, Members members, HubLocks locks, Clock clock, PoolStore pools, Runs runs) {
        this.cabinet = cabinet;
        this.orders = orders;
        this.members = members;
        this.locks = locks;
        this.clock = clock;
        this.pools = pools;
        this.runs = runs;
    }

    /** Counts are read after the lock is held, so each has every run whose unit was reported as used. */
    @Transactional
    Exchange.Reply answer(String station, Exchange.Request request) {
        locks.untilCommit(Locks.Name.LEDGER, request.ledger().toString());
        lock(request.asks().keySet());
        Books books = new Books();
        Exchange.Reply reply = new Lender(books).answer(station, request);
        books.noteScarce();
        return reply;
    }

    /** The rows that stations hold, or that went to units. */
    NumberSet rowsOut(String pool) {
        return cabinet.find(BALANCES, StockName.rows(pool))
                .map(balance -> balance.gone().plus(balance.held()))
                .orElse(NumberSet.NONE);
    }

    /** With their secret values, so only those that the station holds, or that this unit has had. */
    @Transactional
    Block rows(String station, PoolRows.Question question) {
        locks.untilCommit(Locks.Name.LENDING);
        Pool.Unit unit = question.unit();
        NumberSet numbers = unit == null
                ? cabinet.find(ACCOUNTS, question.ledger().toString())
                        .filter(account -> account.station().equals(station))
                        .map(account -> account.held().get(StockName.rows(question.pool())))
                        .orElse(NumberSet.NONE)
                : PoolRows.lastLent(
                                question.pool(),
                                unit,
                                runs.of(unit.serial()).runs().stream().map(runs::read))
                        .map(given -> NumberSet.of(given.row()))
                        .orElse(NumberSet.NONE);
        return pools.rows(question.pool(), numbers.within(rowsOut(question.pool())));
    }

    Set<String> scarce() {
        return cabinet.find(SCARCE, "all").map(Scarce::stocks).orElse(Set.of());
    }

    List<Lender.Account> open() {
        return cabinet.all(ACCOUNTS).stream()
                .filter(account -> !account.held().isEmpty())
                .sorted(Comparator.comparing(Lender.Account::station).thenComparing(Lender.Account::ledger))
                .toList();
    }

    /** Why its share must be left alone: the station can give it back, or has yet to say what it made of it. */
    Optional<String> keeper(Lender.Account account) {
        return members.find(account.station())
                .filter(member -> member.isInContact(clock.instant()))
                .map(Members.Member::report)
                .flatMap(report -> report.ledger().equals(account.ledger())
                        ? Optional.of("in use")
                        : Optional.of("lost in a restore, and the station is still sending runs")
                                .filter(why -> report.backlog() > 0));
    }

    @Transactional
    void writeOff(UUID ledger, String reason, String by) {
        locks.untilCommit(Locks.Name.LEDGER, ledger.toString());
        Lender.Account account = cabinet.find(ACCOUNTS, ledger.toString())
                .filter(found -> !found.held().isEmpty())
                .orElseThrow(NotFound.of("such share"));
        keeper(account).ifPresent(why -> {
            throw new Conflict("The share of " + account.station() + " is " + why + ".");
        });
        cabinet.derive(Audit.of(by, "write-off", account.station() + ": " + describe(account) + ". " + reason));
        lock(account.held().keySet());
        Books books = new Books();
        new Lender(books).writeOff(account);
        books.noteScarce();
    }

    static String describe(Lender.Account account) {
        return account.held().entrySet().stream()
                .map(share -> {
                    StockName name = StockName.parse(share.getKey());
                    return share.getValue().size() + " " + Names.of(name.kind()) + " of " + name.owner();
                })
                .collect(joining(", "));
    }

    private Optional<SerialRange> range(StockName name) {
        return orders.find(name.owner())
                .flatMap(status -> status.order().range())
                .filter(range -> range.pattern().equals(name.pattern()));
    }

    /** Each order's stocks have locks of their own. Pools share one, since their journals are one table. */
    private void lock(Set<String> stocks) {
        if (stocks.stream().anyMatch(stock -> StockName.parse(stock).kind() == StockName.Kind.ROWS)) {
            locks.untilCommit(Locks.Name.LENDING);
        }
        stocks.stream().sorted().forEach(stock -> locks.untilCommit(Locks.Name.STOCK, stock));
    }

    /** The numbers of the range whose serials the hub has a run of. Only the runs since the last loan are read. */
    private NumberSet inRuns(String stock, SerialRange range) {
        Seen old = cabinet.find(SEEN, stock)
                .filter(seen -> seen.first.equals(range.first()) && seen.last.equals(range.last()))
                .orElse(new Seen(stock, range.first(), range.last(), 0, NumberSet.NONE));
        long now = runs.lastSeq();
        if (now == old.seq) {
            return old.numbers;
        }
        NumberSet numbers = old.numbers.plus(range.numbersOf(RunRow.getEntityManager()
                .createQuery(
                        "select serial from RunRow where seq > ?3 and seq <= ?4 and serial between ?1 and ?2",
                        String.class)
                .setParameter(1, range.first())
                .setParameter(2, range.last())
                .setParameter(3, old.seq)
                .setParameter(4, now)
                .getResultList()));
        cabinet.derive(SEEN.put(new Seen(stock, old.first, old.last, now, numbers)));
        return numbers;
    }

    private final class Books implements Lender.Books {
        private final Map<String, Boolean> scarcity = new HashMap<>();

        /** Last of all, since every order shares this document. */
        void noteScarce() {
            locks.untilCommit(Locks.Name.SCARCE);
            Set<String> before = scarce();
            Set<String> now = new TreeSet<>(before);
            scarcity.forEach((stock, scarce) -> {
                if (scarce) {
                    now.add(stock);
                } else {
                    now.remove(stock);
                }
            });
            if (!now.equals(before)) {
                cabinet.derive(SCARCE.put(new Scarce(now)));
            }
        }

        @Override
        public Optional<Lender.Account> account(UUID ledger) {
            return cabinet.find(ACCOUNTS, ledger.toString());
        }

        /** Stations may have begun an order by themselves, before they joined. */
        @Override
        public Lender.Balance balance(String stock) {
            return cabinet.find(BALANCES, stock)
                    .orElseGet(() -> new Lender.Balance(
                            stock,
                            range(StockName.parse(stock))
                                    .map(range -> inRuns(stock, range))
                                    .orElse(NumberSet.NONE),
                            NumberSet.NONE,
                            false));
        }

        @Override
        public Lender.Supply supply(String stock) {
            StockName name = StockName.parse(stock);
            Optional<Orders.Status> order =
                    orders.find(name.owner()).filter(status -> status.state() != Orders.State.CLOSED);
            Optional<Lender.Supply> supply = switch (name.kind()) {
                case UNITS ->
                    order.filter(status -> name.pattern().isEmpty())
                            .map(status -> Lender.Supply.ofUnits(status.order().quantity(), status.passed()));
                // A station that joins late brings runs with serials that were never lent.
                case SERIALS ->
                    order.flatMap(open -> range(name))
                            .map(range -> Lender.Supply.of(range.numbers().minus(inRuns(stock, range))));
                case ROWS ->
                    Optional.of(stock)
                            .filter(StockName.rows(name.owner())::equals)
                            .map(rows -> Lender.Supply.of(pools.lendable(name.owner())));
            };
            return supply.orElse(Lender.Supply.NONE);
        }

        @Override
        public void put(Lender.Account account) {
            cabinet.derive(ACCOUNTS.put(account));
        }

        @Override
        public void put(Lender.Balance balance) {
            cabinet.derive(BALANCES.put(balance));
            StockName name = StockName.parse(balance.stock());
            range(name)
                    .ifPresent(range ->
                            orders.noteLent(name.owner(), range, balance.gone().plus(balance.held())));
            scarcity.put(balance.stock(), balance.scarce());
        }
    }
}
