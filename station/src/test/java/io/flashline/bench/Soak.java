package io.flashline.bench;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.disk.Pause;
import io.flashline.rig.Bridge;
import io.flashline.rig.FakeClock;
import io.flashline.rig.SmallParts;
import io.flashline.rig.Station;
import io.flashline.rig.Web;
import io.flashline.sim.Model;
import io.flashline.sim.TaskFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sixteen loop devices as the slots of a real "serve", fed with good and faulty cards while it is killed, and its clock is set back and forth, again and
 * again. The cards live in this process, so they outlast it. All the kills are in the first half, so that a leak has
 * the second half to show in.
 */
public final class Soak {
    private static final Duration SWAP_SHOWS = Duration.ofSeconds(30);
    private static final int SECURITY_ERASE_UNIT = 0xF4;

    private final Path folder;
    private final Random random;
    private final List<Bridge> bridges = new ArrayList<>();
    private final Map<String, String> shown = new HashMap<>();
    private final Map<String, List<? extends Enum<?>>> faultyCards = new HashMap<>();
    private final List<String> faults = new ArrayList<>();
    private final List<String> samples = new ArrayList<>();
    private final boolean[] loaded = new boolean[16];
    private final SoakCard[] cards = new SoakCard[loaded.length];
    private final long[] fedAt = new long[loaded.length];
    /** Counts down to the command that a slot's adapter loses. */
    private final AtomicIntegerArray losesIn = new AtomicIntegerArray(loaded.length);

    private final boolean[] thorough = new boolean[loaded.length];
    private final boolean[] mayLose = new boolean[loaded.length];
    private final AtomicInteger lost = new AtomicInteger();
    private final Map<SoakCard.Kind, Integer> kinds = new EnumMap<>(SoakCard.Kind.class);
    private final List<SoakLabel> labels = new ArrayList<>();
    private Web pages;
    private int swapped;
    private volatile boolean killIsNear;
    private Station station;
    private int fed;
    private int finished;
    private int leftLocked;

    /**
     * @param leftLocked cards that a kill caught with the password set
     * @param swapped cards that the kernel was not told of
     * @param lost commands that an adapter lost
     * @param faults the broken promises
     */
    public record Result(
            Map<String, Long> outcomes,
            Map<SoakCard.Kind, Integer> cards,
            int leftLocked,
            int swapped,
            int lost,
            int powerCycles,
            long badSectors,
            List<String> faults,
            List<String> samples) {}

    public Soak(Path folder, long seed) {
        this.folder = folder;
        this.random = new Random(seed);
    }

    public Result run(int units, int kills) throws IOException {
        try (SoakPower power = new SoakPower(this::cycle)) {
            while (bridges.size() < loaded.length) {
                bridges.add(Bridge.with(folder, Model.F300, ""));
            }
            station = Station.serving(
                    SmallParts.dataFolder(folder.resolve("data")),
                    bridges.stream().map(bridge -> bridge.loop).toList(),
                    power.configuration() + "rules: {slot-strikes: 1000000, like-failures: 0}");
            station.environment.put("BAD_SECTORS", "1");
            Files.writeString(
                    Files.createDirectories(station.data.resolve("recipes")).resolve("thorough.yaml"),
                    SoakPower.RECIPE);
            FakeClock clock = new FakeClock(folder.resolve("clock"));
            clock.useIn(station);
            station.start();
            int steppedAt = 0;
            Files.writeString(station.data.resolve("catalog/plain.yaml"), SoakCard.CATALOG);
            pages = station.commission();
            IntStream.range(0, loaded.length).forEach(slot -> bridges.get(slot).wire = task -> carries(slot, task));
            Deque<Integer> killAt =
                    random.ints(kills, 1, units / 2).sorted().boxed().collect(Collectors.toCollection(ArrayDeque::new));
            while (finished < units) {
                killIsNear = !killAt.isEmpty() && finished + loaded.length >= killAt.peek();
                tend(units);
                if (finished >= steppedAt + 20) {
                    steppedAt = finished;
                    clock.set(Duration.ofMinutes(random.nextInt(-300, 300)));
                }
                if (!killAt.isEmpty() && finished >= killAt.peek()) {
                    killAt.pop();
                    cutPower(power);
                } else if (killAt.isEmpty() && finished >= units * (6L + samples.size()) / 10) {
                    samples.add(finished + " units: " + Usage.of(station.pid()));
                }
            }
            faults.addAll(SoakLabel.faults(labels, folder));
            return new Result(
                    audit(units),
                    kinds,
                    leftLocked,
                    swapped,
                    lost.get(),
                    power.cycles.get(),
                    badSectors(),
                    faults,
                    samples);
        } finally {
            Optional.ofNullable(station).ifPresent(Station::close);
            for (Bridge bridge : bridges) {
                bridge.close();
            }
        }
    }

    /** The moment between the password and the erase is the one that locks a card, so it is made long enough to hit. */
    private boolean survivesAPause() {
        long pid = station.pid();
        Pause.of(Duration.ofMillis(killIsNear ? ThreadLocalRandom.current().nextInt(3000) : 0));
        return station.isAlive() && station.pid() == pid;
    }

    private void tend(int units) {
        JsonNode slots = station.api().get("/slots");
        for (int i = 0; i < loaded.length; i++) {
            JsonNode slot = slots.get(i);
            String state = slot.get("state").asText();
            if (loaded[i]
                    && state.equals("DONE")
                    && shown.containsKey(slot.at("/lastRun/id").asText())) {
                if (System.nanoTime() - fedAt[i] > SWAP_SHOWS.toNanos()) {
                    throw new AssertionError("An old verdict stays over " + cards[i]);
                }
            } else if (loaded[i] && state.equals("DONE")) {
                JsonNode run = slot.get("lastRun");
                shown.put(run.get("id").asText(), run.get("outcome").asText());
                if (mayLose[i]
                        && losesIn.get(i) <= 0
                        && run.get("outcome").asText().equals("ERROR")) {
                    // The operator tries once more, as the advice says.
                    mayLose[i] = false;
                    fedAt[i] = System.nanoTime();
                    start(i);
                } else {
                    judge(cards[i], bridges.get(i), run);
                    loaded[i] = false;
                    finished++;
                }
            } else if (loaded[i] && !state.equals("RUNNING")) {
                start(i);
            }
            if (!loaded[i] && fed < units) {
                feed(i);
            }
        }
        Pause.of(Duration.ofMillis(30));
    }

    /** A quarter of the cards that can be are swapped in without the kernel's knowing. Each comes full of data. */
    private void feed(int slot) {
        Bridge bridge = bridges.get(slot);
        SoakCard before = cards[slot];
        SoakCard.Kind kind = SoakCard.Kind.draw(random);
        String serial = "50AC%04X".formatted(++fed);
        thorough[slot] = slot < SoakPower.SLOTS && random.nextBoolean();
        Runnable seat = () -> {
            fillWithNoise(bridge.loop.file());
            cards[slot] = SoakCard.seat(kind, serial, thorough[slot], bridge, random);
        };
        if (before != null && before.kind().swapsUnannounced() && kind.swapsUnannounced() && random.nextInt(4) == 0) {
            seat.run();
            swapped++;
        } else {
            bridge.loop.replug(seat);
        }
        if (!cards[slot].faults().isEmpty()) {
            faultyCards.put(serial, cards[slot].faults());
        }
        mayLose[slot] = kind == SoakCard.Kind.ATA && random.nextInt(8) == 0;
        losesIn.set(slot, mayLose[slot] ? 1 + random.nextInt(40) : 0);
        kinds.merge(kind, 1, Integer::sum);
        fedAt[slot] = System.nanoTime();
        loaded[slot] = true;
    }

    private void cycle(int slot) {
        synchronized (bridges.get(slot)) {
            bridges.get(slot).loop.replug(cards[slot].powerCycle());
        }
    }

    private boolean carries(int slot, TaskFile task) {
        if (losesIn.decrementAndGet(slot) == 0) {
            lost.incrementAndGet();
            return false;
        }
        return task.command() != SECURITY_ERASE_UNIT || survivesAPause();
    }

    private void start(int slot) {
        station.api()
                .start(
                        slot + 1,
                        Map.of(
                                "part",
                                cards[slot].part(),
                                "serial",
                                cards[slot].serial(),
                                "recipe",
                                thorough[slot] ? "thorough" : "production"));
    }

    private void judge(SoakCard card, Bridge bridge, JsonNode run) {
        String serial = card.serial();
        boolean passed = run.get("outcome").asText().equals("PASS");
        expect(run.get("serial").asText().equals(serial), serial + " was shown another card's verdict");
        expect(!card.hasPassword().getAsBoolean(), serial + " was left with a password");
        if (passed) {
            expect(isBlank(bridge.loop.file()), serial + " passed with data on it");
            labels.add(new SoakLabel(
                    card.part(),
                    serial,
                    pages.get("/labels/" + run.get("id").asText() + "/zpl").body()));
        }
        expect(
                passed || !card.faults().isEmpty() || run.get("code").asText().equals("already-passed"),
                serial + " is good, and ended as " + run);
    }

    private void cutPower(SoakPower power) throws IOException {
        Pause.of(Duration.ofMillis(random.nextInt(100)));
        station.kill();
        if (random.nextInt(5) == 0) {
            station.launch();
            Pause.of(Duration.ofMillis(random.nextInt(4000)));
            station.kill();
        }
        for (int i = 0; i < cards.length; i++) {
            cycle(i);
            leftLocked += cards[i].hasPassword().getAsBoolean() ? 1 : 0;
        }
        power.allOn();
        expect(!station.start().console().contains("database"), "a kill damaged the database: " + station.console());
        pages = new Web(station.url()).signIn("admin", Station.PASSWORD);
    }

    private Map<String, Long> audit(int units) {
        record Stored(String id, String serial, String outcome) {}
        List<Stored> stored = station.api()
                .runs(run -> new Stored(
                        run.get("id").asText(),
                        run.get("serial").asText(),
                        run.get("outcome").asText()));
        Map<String, String> outcomes = stored.stream().collect(Collectors.toMap(Stored::id, Stored::outcome));
        shown.forEach(
                (id, outcome) -> expect(outcome.equals(outcomes.get(id)), "the verdict of run " + id + " was lost"));
        List<String> passed = stored.stream()
                .filter(run -> run.outcome.equals("PASS"))
                .map(Stored::serial)
                .toList();
        passed.forEach(
                serial -> expect(!faultyCards.containsKey(serial), serial + " passed with " + faultyCards.get(serial)));
        expect(
                passed.size() == units - faultyCards.size(),
                passed.size() + " passes for " + (units - faultyCards.size()) + " good cards");
        return stored.stream().collect(groupingBy(Stored::outcome, TreeMap::new, counting()));
    }

    private long badSectors() {
        return faultyCards.values().stream()
                .filter(its -> its.get(0) instanceof Bridge.BadSector)
                .count();
    }

    private void fillWithNoise(Path file) {
        byte[] data = new byte[(int) SmallParts.SECTORS * 512];
        new SplittableRandom(fed).nextBytes(data);
        try {
            Files.write(file, data, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isBlank(Path file) {
        try {
            byte[] data = Files.readAllBytes(file);
            return Arrays.equals(data, 1, data.length, data, 0, data.length - 1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void expect(boolean kept, String otherwise) {
        if (!kept) {
            faults.add(otherwise);
        }
    }
}
