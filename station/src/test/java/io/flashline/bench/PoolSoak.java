package io.flashline.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.disk.Pause;
import io.flashline.rig.Bridge;
import io.flashline.rig.Command;
import io.flashline.rig.Listener;
import io.flashline.rig.SmallParts;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.sim.Model;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.apache.commons.io.FileUtils;

/**
 * Sixteen slots of a real "serve" give cards their own files from one pool, beside "provision" commands on the same data
 * folder, while the station is killed again and again. Who has which row is read from the cards' own bytes.
 */
public final class PoolSoak {
    private static final int SLOTS = 16;
    private static final String SECRET = "HUSHHUSHHUSH";
    private static final Pattern ON_CARD =
            Pattern.compile("\\{\"sn\": \"(\\w+)\", \"mac\": \"([\\w:]+)\", \"key\": \"(" + SECRET + "\\d+)\"}");
    private static final String RECIPE = """
            - identify
            - validate
            - image: {file: %s.img}
            - files: {write: [{path: /etc/unit.json, template: '{"sn": {{serial}}, "mac": {{keys.mac}}, "key": {{keys.key}}}'}]}
            - host-log: {log: 81h, template: "{{keys.key}}"}
            - baseline
            - birth-record
            """;

    private final Path folder;
    private final Path data;
    private final Random random;
    private final List<Bridge> bridges = new ArrayList<>();
    private final boolean[] loaded = new boolean[SLOTS];
    private final Map<String, Set<String>> unitsByKey = new ConcurrentHashMap<>();
    private final Map<String, Set<String>> keysByUnit = new ConcurrentHashMap<>();
    private final Queue<String> faults = new ConcurrentLinkedQueue<>();
    private final Set<String> told = ConcurrentHashMap.newKeySet();
    private final AtomicInteger commands = new AtomicInteger();
    private volatile boolean over;
    private Station station;
    private int fed;
    private int finished;
    private int killsThatLeftSecrets;

    /** {@code faults} are the broken promises. */
    public record Result(
            Map<String, Long> outcomes, int rowsOnCards, int commands, int killsThatLeftSecrets, List<String> faults) {}

    public PoolSoak(Path folder, long seed) {
        this.folder = folder;
        this.data = folder.resolve("data");
        this.random = new Random(seed);
    }

    public Result run(int units, int kills) throws IOException {
        try (Listener mes = new Listener((exchange, body) -> {
            search("an MES message", body);
            told.add(Web.find("\"id\":\"([^\"]+)", body));
            Listener.reply(exchange, 204, "");
        })) {
            prepare(mes, 2 * (units + SLOTS * kills) + 1000);
            CompletableFuture<Void> engineer = CompletableFuture.runAsync(this::provisionByCommand);
            Deque<Integer> killAt = random.ints(kills, 1, units - SLOTS)
                    .sorted()
                    .boxed()
                    .collect(Collectors.toCollection(ArrayDeque::new));
            while (finished < units) {
                tend(units);
                if (!killAt.isEmpty() && finished >= killAt.peek()) {
                    killAt.pop();
                    kill();
                }
            }
            over = true;
            engineer.join();
            return audit();
        } finally {
            over = true;
            Optional.ofNullable(station).ifPresent(Station::close);
            for (Bridge bridge : bridges) {
                bridge.close();
            }
        }
    }

    private void prepare(Listener mes, int rows) throws IOException {
        while (bridges.size() <= SLOTS) {
            bridges.add(Bridge.with(folder, Model.F300, ""));
        }
        Path recipes = Files.createDirectories(SmallParts.dataFolder(data).resolve("recipes"));
        for (String kind : List.of("fat", "ext")) {
            Files.writeString(recipes.resolve(kind + ".yaml"), RECIPE.formatted(kind));
            Files.write(recipes.resolve(kind + ".img"), new byte[(int) SmallParts.SECTORS * 512]);
        }
        Command.must("mkfs.fat", recipes.resolve("fat.img"));
        Command.must("mke2fs", "-q", "-t", "ext4", recipes.resolve("ext.img"));
        station = Station.serving(
                data, bridges.stream().limit(SLOTS).map(bridge -> bridge.loop).toList(), """
                backup: {every: 5s}
                mes: {results: "%s", secret: whsec_%s}
                """.formatted(
                                mes.url(), "A".repeat(32)));
        station.environment.put("JAVA_TOOL_OPTIONS", "-Djava.io.tmpdir=" + Files.createDirectory(data.resolve("tmp")));
        Web admin = station.start().commission();
        String table = IntStream.range(0, rows)
                .mapToObj(row -> "02:00:00:00:%02x:%02x,%s%06d\n".formatted(row >> 8, row & 0xFF, SECRET, row))
                .collect(joining("", "mac,key\n", ""));
        search(
                "the upload's answer",
                admin.send(admin.request("/api/v1/pools/keys/rows?secret=key")
                                .headers(
                                        "Authorization",
                                        "Bearer " + station.token,
                                        "Content-Type",
                                        "application/octet-stream")
                                .POST(HttpRequest.BodyPublishers.ofString(table)))
                        .expect(200)
                        .body());
    }

    private void provisionByCommand() {
        Bridge bridge = bridges.get(SLOTS);
        do {
            seat(bridge, "CLI%05d".formatted(commands.incrementAndGet()));
            Command command = Command.run(
                    station.environment,
                    Command.LAUNCHER,
                    "provision",
                    bridge.loop.node(),
                    "--part",
                    "F300",
                    "--recipe",
                    "fat",
                    "--yes",
                    "--json",
                    "--data",
                    data);
            search("a command's output", command.toString());
            expect(command.exit() == 0 && readCard(bridge), "a command did not pass: " + command);
        } while (!over);
    }

    private void tend(int units) {
        JsonNode slots = station.api().get("/slots");
        search("the slots", slots.toString());
        for (int i = 0; i < SLOTS; i++) {
            Bridge bridge = bridges.get(i);
            String state = slots.get(i).get("state").asText();
            if (loaded[i] && state.equals("DONE")) {
                JsonNode run = slots.get(i).get("lastRun");
                expect(
                        readCard(bridge)
                                && Set.of("PASS", "already-passed")
                                        .contains(run.get("code").asText("PASS")),
                        "a good card ended as " + run);
                loaded[i] = false;
                finished++;
            }
            boolean fresh = !loaded[i] && fed < units;
            if (fresh) {
                seat(bridge, "UNIT%05d".formatted(++fed));
                loaded[i] = true;
            }
            if (fresh || (loaded[i] && !state.equals("RUNNING"))) {
                station.api().start(i + 1, Map.of("part", "F300", "recipe", i % 2 == 0 ? "fat" : "ext"));
            }
        }
        ProcessHandle.of(station.pid()).stream()
                .flatMap(ProcessHandle::descendants)
                .forEach(child -> search(
                        "a program's arguments", child.info().commandLine().orElse("")));
        Pause.of(Duration.ofMillis(30));
    }

    private static void seat(Bridge bridge, String serial) {
        bridge.loop.replug(() -> {
            bridge.flash().fill(0, SmallParts.SECTORS * 512, (byte) 0);
            bridge.seat(SmallParts.card(Model.F300, serial));
        });
    }

    /** At a moment when a secret is in a scratch file, if one comes soon. */
    private void kill() throws IOException {
        Pause.until(
                Duration.ofSeconds(2),
                () -> Stream.of(requireNonNullElse(
                                data.resolve("cache").toFile().listFiles(), new File[0]))
                        .anyMatch(work -> new File(work, "source").exists()));
        station.kill();
        search("the console", station.console());
        killsThatLeftSecrets += filesWithSecrets(data.resolve("cache")).isEmpty() ? 0 : 1;
        for (Bridge bridge : bridges.subList(0, SLOTS)) {
            readCard(bridge);
            bridge.loop.replug(bridge.card()::powerCycle);
        }
        station.start();
    }

    /** Whether it has its own file. */
    private boolean readCard(Bridge bridge) {
        String serial = bridge.card().spec().serial();
        List<MatchResult> found =
                ON_CARD.matcher(bytesOf(bridge.loop.file())).results().toList();
        for (MatchResult file : found) {
            expect(file.group(1).equals(serial), serial + " has the file of " + file.group(1));
            unitsByKey
                    .computeIfAbsent(file.group(3), key -> ConcurrentHashMap.newKeySet())
                    .add(serial);
            keysByUnit
                    .computeIfAbsent(serial, unit -> ConcurrentHashMap.newKeySet())
                    .add(file.group(2));
        }
        return !found.isEmpty();
    }

    private Result audit() throws IOException {
        unitsByKey.values().forEach(units -> expect(units.size() == 1, "one row is in " + units));
        keysByUnit.forEach((unit, macs) -> expect(macs.size() == 1, unit + " has had " + macs));
        Web admin = new Web(station.url()).signIn("admin", Station.PASSWORD);
        Wait.until(
                "the commands' runs are indexed",
                () -> station.api()
                        .runs(run -> run.get("serial").asText())
                        .contains("CLI%05d".formatted(commands.get())));
        List<JsonNode> runs = station.api().runs(run -> run);
        Map<String, Set<String>> recorded = new HashMap<>();
        for (JsonNode run : runs) {
            search("a run", run.toString());
            search(
                    "a run's page",
                    admin.get("/runs/" + run.get("id").asText()).expect(200).body());
            run.path("poolRows")
                    .forEach(row -> recorded.computeIfAbsent(run.get("serial").asText(), unit -> new HashSet<>())
                            .add(row.at("/values/mac").asText()));
        }
        expect(recorded.equals(keysByUnit), "the runs and the cards do not agree on who has which row");
        for (String page :
                "/ /pools /pools/keys /pools/keys/units.csv /runs /runs.csv /audit.csv /outbox /yield /api/v1/pools /api/v1/pools/keys/units"
                        .split(" ", -1)) {
            search(page, admin.get(page).expect(200).body());
        }
        Wait.until("the MES has every run", () -> told.size() >= runs.size());
        Wait.until(
                "the pool is in the backup", () -> Files.exists(data.resolve("backup/pools/keys/journal/journal.log")));
        station.stop();
        List<String> holding = filesWithSecrets(data);
        expect(
                holding.equals(List.of("backup/pools/keys/journal/journal.log", "pools/keys/journal/journal.log")),
                "secrets are in " + holding);
        return new Result(
                runs.stream()
                        .collect(Collectors.groupingBy(
                                run -> run.get("outcome").asText(), TreeMap::new, Collectors.counting())),
                unitsByKey.size(),
                commands.get(),
                killsThatLeftSecrets,
                List.copyOf(faults));
    }

    private List<String> filesWithSecrets(Path root) {
        return FileUtils.listFiles(root.toFile(), null, true).stream()
                .map(File::toPath)
                .filter(file -> hasSecret(bytesOf(file)))
                .map(file -> data.relativize(file).toString())
                .sorted()
                .toList();
    }

    /** Unpacked, if it is a zip. A file that a command has deleted meanwhile is empty. */
    private static String bytesOf(Path file) {
        try (InputStream in = Files.newInputStream(file);
                ZipInputStream zip = new ZipInputStream(in)) {
            return new String(
                    (file.toString().endsWith(".zip") && zip.getNextEntry() != null ? zip : in).readAllBytes(),
                    ISO_8859_1);
        } catch (NoSuchFileException deleted) {
            return "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As it is, in hex, or in base64 at any alignment. */
    private static boolean hasSecret(String text) {
        return text.contains(SECRET)
                || text.contains(HexFormat.of().formatHex(SECRET.getBytes(UTF_8)))
                || IntStream.range(0, 3)
                        .anyMatch(skip -> text.contains(Base64.getEncoder()
                                .encodeToString(SECRET.substring(skip, skip + 9).getBytes(UTF_8))));
    }

    private void search(String where, String text) {
        expect(!hasSecret(text), "a secret is in " + where);
    }

    private void expect(boolean kept, String otherwise) {
        if (!kept) {
            faults.add(otherwise);
        }
    }
}
