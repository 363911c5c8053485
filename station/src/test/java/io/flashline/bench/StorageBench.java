package io.flashline.bench;

import io.flashline.files.Folders;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.rig.Api;
import io.flashline.rig.Command;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.run.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;

/** What a run costs on the disk, and how long the index takes to rebuild. */
final class StorageBench {
    private static final int SLOTS = 4;
    private static final List<String> GOOD =
            List.of("cfast", "cfast", "compactflash", "eusb", "cactus", "ssd", "cfexpress", "nvme", "sd", "emmc");
    private static final List<String> BAD =
            List.of("worn", "used", "loses-spares", "forgets-log", "bad-contact", "lies-about-erase", "nvme-worn");

    private StorageBench() {}

    /** Each run is made by the station on a simulated card of its own. A tenth of the cards are bad. */
    static void size(Path disk) throws Exception {
        int runs = Integer.getInteger("flashline.runs", 3000) / SLOTS * SLOTS;
        Path data = disk.resolve("data");
        try (Station demo = Station.demo(data, "backup: {every: 20s}")) {
            Api api = demo.api();
            Wait.forAll(SLOTS, slot -> {
                Random random = new Random(slot);
                for (int i = 0; i < runs / SLOTS; i++) {
                    List<String> samples = random.nextInt(10) == 0 ? BAD : GOOD;
                    String part = api.insert(
                            slot, samples.get(random.nextInt(samples.size())), "%08X".formatted(random.nextInt()), 0);
                    api.run(slot, Map.of("part", part, "lot", "LOT-" + i / 100));
                }
                return slot;
            });
            Thread.sleep(Duration.ofSeconds(30).toMillis());
            System.out.printf(
                    "%d runs, of %.1f kB each as written%n",
                    runs, new Journal(new DataFolder(data)).end() / 1e3 / runs);
            report("while the station runs", data, runs);
            demo.stop();
            report("after it has stopped", data, runs);
        }
    }

    private static void report(String when, Path data, int runs) {
        StringBuilder line = new StringBuilder("kB a run by du, " + when + ":");
        for (String folder : List.of("journal", "database", "backup", ".")) {
            long bytes = Long.parseLong(
                    Command.must("du", "-sB1", data.resolve(folder)).split("\\s")[0]);
            line.append(" %s %.2f".formatted(folder.equals(".") ? "all" : folder, bytes / 1e3 / runs));
        }
        System.out.println(line);
    }

    /** Copies of one pass, each with an id of its own. Every 20th failed, and the next is its retest. */
    static void rebuild(Path disk) throws Exception {
        int runs = Integer.getInteger("flashline.runs", 100_000);
        DataFolder data = new DataFolder(disk.resolve("data"));
        fill(data, new MadeRuns(disk.resolve("scratch")), runs);
        Optional<Path> peer = Peer.launcher();
        double peerSeconds = peer.isPresent() ? time("the peer", peer.get(), data, runs) : Double.NaN;
        data.upgrade();
        System.out.println("sealing that journal: " + Timings.of(1, new Journal(data)::seal));
        double seconds = time("this version", Command.LAUNCHER, data, runs);
        peer.ifPresent(launcher -> System.out.printf("against the peer: %.2f%n", seconds / peerSeconds));
    }

    /** A start with no database, less a start with no runs. */
    private static double time(String name, Path launcher, DataFolder data, int runs) throws Exception {
        Path empty = data.root().resolveSibling("empty");
        for (Path folder : List.of(empty, data.database(), data.root().resolve("backup"))) {
            Folders.deleteTree(folder);
        }
        double[] seconds = new double[2];
        double[] processor = new double[2];
        for (int i = 0; i < 2; i++) {
            try (Station demo = Peer.demo(launcher, i == 0 ? empty : data.root(), "")) {
                long start = System.nanoTime();
                demo.launch();
                while (demo.isAlive() && !demo.console().contains("is ready at")) {
                    Thread.sleep(20);
                }
                seconds[i] = (System.nanoTime() - start) / 1e9;
                processor[i] = ProcessHandle.of(demo.ready().pid())
                                .flatMap(process -> process.info().totalCpuDuration())
                                .orElseThrow()
                                .toMillis()
                        / 1e3;
                if (i == 1) {
                    demo.api().send("GET", "/runs?after=" + runs, "").expect(200);
                }
            }
        }
        System.out.printf(
                "%s rebuilds %d runs in %.1f s, with %.1f s of processor time, beyond a start of %.1f s%n",
                name, runs, seconds[1] - seconds[0], processor[1] - processor[0], seconds[0]);
        return seconds[1] - seconds[0];
    }

    private static void fill(DataFolder data, MadeRuns made, int runs) throws IOException {
        Peer.claim(data);
        Journal journal = new Journal(data);
        List<String> originals = List.of(Outcome.PASS, Outcome.FAIL).stream()
                .map(outcome -> made.run("@serial", outcome, Instant.now())
                        .put("id", "@id")
                        .put("lot", "@lot")
                        .put("order", "@order")
                        .toString())
                .toList();
        List<Journal.Entry> entries = new ArrayList<>();
        for (int run = 1; run <= runs; run++) {
            String json = originals
                    .get(run % 20 == 19 ? 1 : 0)
                    .replace("@id", UUID.randomUUID().toString())
                    .replace("@serial", "SN" + (1_000_000 + run - (run % 20 == 0 ? 1 : 0)))
                    .replace("@lot", "LOT-" + run / 2000)
                    .replace("@order", "WO-" + run / 10_000);
            entries.add(new Journal.Entry(Journal.RUN, json));
            if (entries.size() == 500 || run == runs) {
                journal.append(entries);
                entries.clear();
            }
        }
    }
}
