package io.flashline.plant.lending;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.core.orders.NumberSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Stations and a hub on a network that loses, repeats and reorders. It counts cards and serials by itself, as someone
 * at the bins would, and reads nothing of the ledgers for that.
 */
final class SimulatedPlant implements Lender.Books {
    static final String UNITS = "units";
    static final String SERIALS = "serials";

    final List<Site> sites = new ArrayList<>();
    final Set<Long> serials = new HashSet<>();
    final Map<String, Integer> happened = new TreeMap<>();

    /** Good cards in the bins, and those of them that the hub has a run of. */
    int made;

    final Set<Integer> counted = new HashSet<>();

    private final Random random;
    private final int quantity;
    private final Lender lender = new Lender(this);
    private final Map<UUID, Lender.Account> accounts = new LinkedHashMap<>();
    private final Map<String, Lender.Balance> balances = new HashMap<>();
    private final List<Runnable> network = new ArrayList<>();

    /** By ledger, the good cards that were made on it. */
    private final Map<UUID, List<Integer>> cards = new HashMap<>();

    /** Good cards that the hub had no run of when their share was written off. */
    private final Set<Integer> writtenOff = new HashSet<>();

    private boolean faulty = true;
    private boolean hubIsUp = true;
    private long seconds;

    SimulatedPlant(long seed, int stations, int quantity) {
        this.random = new Random(seed);
        this.quantity = quantity;
        IntStream.range(0, stations).forEach(number -> sites.add(new Site("s" + number)));
    }

    /** Without write-offs this is every good card. */
    int answeredFor() {
        return made - writtenOff.size();
    }

    void second() {
        seconds++;
        hubIsUp = !faulty || (hubIsUp ? !chance(0.02) : chance(0.1));
        sites.forEach(Site::second);
        List<Runnable> arriving = new ArrayList<>(network);
        network.clear();
        Collections.shuffle(arriving, random);
        for (Runnable message : arriving) {
            // What stays in the network comes later, or again.
            if (faulty && chance(0.3)) {
                network.add(message);
            }
            if (hubIsUp && !(faulty && chance(0.25))) {
                message.run();
            }
        }
    }

    /** From now on nothing fails, and only one station has cards. */
    void mend() {
        faulty = false;
        sites.forEach(site -> {
            site.connected = true;
            site.hasCards = site.equals(sites.get(0));
        });
    }

    /** The shares of ledgers that no station has any more, and if asked also of stations that are cut off. */
    void writeOff(boolean cutOffToo) {
        Set<UUID> alive = sites.stream()
                .filter(site -> site.connected || !cutOffToo)
                .map(site -> site.disk.id())
                .collect(Collectors.toSet());
        for (Lender.Account account : List.copyOf(accounts.values())) {
            if (!alive.contains(account.ledger()) && !account.held().isEmpty()) {
                cards.getOrDefault(account.ledger(), List.of()).stream()
                        .filter(card -> !counted.contains(card))
                        .forEach(writtenOff::add);
                lender.writeOff(account);
                note("write-off");
            }
        }
    }

    @Override
    public Optional<Lender.Account> account(UUID ledger) {
        return Optional.ofNullable(accounts.get(ledger));
    }

    @Override
    public Lender.Balance balance(String stock) {
        return balances.getOrDefault(stock, new Lender.Balance(stock, NumberSet.NONE, NumberSet.NONE, false));
    }

    @Override
    public Lender.Supply supply(String stock) {
        return stock.equals(UNITS)
                ? Lender.Supply.ofUnits(quantity, counted.size())
                : Lender.Supply.of(NumberSet.of(1, 4L * quantity));
    }

    @Override
    public void put(Lender.Account account) {
        accounts.put(account.ledger(), account);
    }

    @Override
    public void put(Lender.Balance balance) {
        balances.put(balance.stock(), balance);
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private void note(String what) {
        happened.merge(what, 1, Integer::sum);
    }

    private record Running(UUID ledger, long unit) {}

    final class Site implements Borrower.Station {
        private final String name;
        private final List<Running> running = new ArrayList<>();
        private final Set<Integer> outbox = new TreeSet<>();
        private Ledger disk = Ledger.empty(newId());
        private Borrower borrower = new Borrower(this, disk, 10);
        private boolean connected = true;
        private boolean hasCards = true;

        Site(String name) {
            this.name = name;
        }

        private void second() {
            if (faulty) {
                mishaps();
            }
            if (!running.isEmpty() && chance(0.4)) {
                Running run = running.remove(0);
                borrower.finish(UNITS, run.unit, end(run));
            }
            if (hasCards && running.size() < 4 && chance(faulty ? 0.15 : 1)) {
                borrower.take(UNITS).ifPresent(this::begin);
            }
            if (connected) {
                talk();
            }
        }

        private void begin(long unit) {
            OptionalLong serial = borrower.take(SERIALS);
            if (serial.isEmpty()) {
                borrower.finish(UNITS, unit, false);
                return;
            }
            assertThat(serials.add(serial.getAsLong()))
                    .as("serial %s is new", serial)
                    .isTrue();
            borrower.finish(SERIALS, serial.getAsLong(), true);
            running.add(new Running(disk.id(), unit));
        }

        private boolean end(Running run) {
            boolean passed = chance(0.9);
            if (passed) {
                outbox.add(++made);
                cards.computeIfAbsent(run.ledger, ledger -> new ArrayList<>()).add(made);
                if (account(run.ledger).orElseThrow().writtenOff()) {
                    writtenOff.add(made);
                }
                if (!hubIsUp || !connected) {
                    note("pass while away");
                }
            }
            return passed;
        }

        private void mishaps() {
            connected = connected ? !chance(0.01) : chance(0.05);
            hasCards ^= chance(0.01);
            boolean restored = chance(0.001);
            if (restored || chance(0.005)) {
                // The power fails between a verdict and its entry in the ledger.
                running.stream().limit(1).forEach(this::end);
                running.clear();
                if (restored) {
                    // A backup has no ledger, and lacks the latest runs.
                    disk = Ledger.empty(newId());
                    outbox.removeIf(card -> chance(0.5));
                }
                note(restored ? "restore" : "crash");
                borrower = new Borrower(this, disk, 10);
            }
        }

        private void talk() {
            outbox.forEach(card -> network.add(() -> {
                counted.add(card);
                network.add(() -> outbox.remove(card));
            }));
            Set<String> scarce = Stream.of(UNITS, SERIALS)
                    .filter(stock -> hubIsUp && balance(stock).scarce())
                    .collect(Collectors.toSet());
            borrower.request(scarce)
                    .ifPresent(request -> network.add(() -> {
                        Exchange.Reply reply = lender.answer(name, request);
                        network.add(() -> {
                            UUID before = disk.id();
                            borrower.accept(reply);
                            if (!before.equals(disk.id())) {
                                note("came back");
                            }
                        });
                    }));
        }

        @Override
        public void save(Ledger ledger) {
            disk = ledger;
        }

        @Override
        public long unreported(String stock) {
            return stock.equals(UNITS) ? outbox.size() : 0;
        }

        @Override
        public boolean isOpen(String stock) {
            return true;
        }

        @Override
        public UUID newId() {
            return new UUID(random.nextLong(), random.nextLong());
        }

        @Override
        public long nanos() {
            return Duration.ofSeconds(seconds).toNanos();
        }
    }
}
