package io.flashline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.disk.Pause;
import io.flashline.disk.internal.HelperLink;
import io.flashline.rig.Bridge;
import io.flashline.rig.Command;
import io.flashline.rig.Helpers;
import io.flashline.rig.Loop;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A real "serve" with 16 loop devices of 1 GiB, each held to 135 MB/s by the kernel. */
record SlotsBench(Path ram, Path disk) {
    private static final long BYTES = 1L << 30;
    private static final long LIMIT = 135_000_000;
    private static final boolean CGROUP_V1 = Files.exists(Path.of("/sys/fs/cgroup/blkio"));
    private static final Path GROUP = Path.of("/sys/fs/cgroup", CGROUP_V1 ? "blkio" : "", "flashline-bench");

    void run() throws Exception {
        Files.writeString(
                Files.createDirectories(disk.resolve("catalog")).resolve("big.yaml"),
                "parts: [{number: BIG, family: delkin-f300, capacity-gb: 1.07}]");
        Files.writeString(
                Files.createDirectories(disk.resolve("recipes")).resolve("surface.yaml"),
                "[identify, validate, surface]");

        Command.must("sh", "-c", "head -c 1G /dev/urandom | zstd -1 -o \"$0\"", disk.resolve("golden.zst"));
        List<Bridge> bridges = new ArrayList<>();
        Files.createDirectories(GROUP);
        try {
            for (int i = 0; i < 16; i++) {
                Command.must("dd", "if=/dev/zero", "of=" + ram.resolve("card" + i), "bs=1M", "count=1024");
                bridges.add(new Bridge(ram.resolve("card" + i), BYTES / 512));
                bridges.get(i).seat(CardSpec.of(Model.F300, "BIG", "S" + i, BYTES / 512));
                throttle(bridges.get(i).loop);
            }
            double millis = Timings.of(1, () -> dd(bridges)).percentile(50);
            System.out.printf("16 dd, unchecked: the slowest got %.1f MB/s%n", 2 * BYTES / millis / 1e3);
            try (Helpers helpers = new Helpers(ram);
                    Station station = Station.serving(
                            disk, bridges.stream().map(bridge -> bridge.loop).toList(), "")) {
                helpers.serve(station);
                Process helper = helpers.start(HelperLink.Helper.DISKS, disk.resolve("station.yaml"));
                station.start();
                Files.writeString(GROUP.resolve("cgroup.procs"), Long.toString(station.pid()));
                Web admin = station.commission();
                release(station);
                round(station, bridges, "surface", () -> {});
                round(station, bridges, "surface", () -> {});
                round(station, bridges, "image", () -> {});
                round(station, bridges, "image", () -> {});
                round(
                        station,
                        bridges,
                        "surface",
                        () -> System.out.println("a scan to its tile's event: " + scans(admin)));
                System.out.println(
                        "the station: " + Usage.of(station.pid()) + "\nits helper: " + Usage.of(helper.pid()));
            }
        } finally {
            for (Bridge bridge : bridges) {
                bridge.close();
            }
            Files.delete(GROUP);
        }
    }

    /** As on the page: the upload unpacks the image. */
    private void release(Station station) {
        Command.must(
                "curl",
                "-fsS",
                "-H",
                "Authorization: Bearer " + station.token,
                station.url() + "/api/v1/files/golden.zst",
                "-T",
                disk.resolve("golden.zst"));
        JsonNode draft = station.api()
                .send("PUT", "/drafts/image", Map.of("text", "[identify, validate, image: {file: golden.zst}]"))
                .json();
        station.api()
                .send(
                        "POST",
                        "/drafts/image/release",
                        Map.of("hash", draft.get("hash").asText(), "note", "For the benchmark"))
                .expect(201);
    }

    private static void round(Station station, List<Bridge> bridges, String recipe, Timings.Work meanwhile)
            throws Exception {
        bridges.forEach(bridge -> bridge.loop.replug(
                () -> bridge.seat(CardSpec.of(Model.F300, "BIG", "S" + System.nanoTime(), BYTES / 512))));
        for (int slot = 1; slot <= 16; slot++) {
            throttle(bridges.get(slot - 1).loop);
            station.api().start(slot, Map.of("part", "BIG", "recipe", recipe)).expect(202);
        }

        meanwhile.run();
        Pause.until(
                Duration.ofMinutes(5),
                () -> !station.api().get("/slots").toString().contains("RUNNING"));
        DoubleSummaryStatistics rates = IntStream.rangeClosed(1, 16)
                .mapToObj(station.api()::verdict)
                .mapToDouble(SlotsBench::megabytesASecond)
                .summaryStatistics();
        System.out.printf(
                "%s: slowest slot %.1f MB/s (%.1f%% of the limit), fastest %.1f MB/s%n",
                recipe, rates.getMin(), 1e8 * rates.getMin() / LIMIT, rates.getMax());
    }

    /** Over the whole step. */
    private static double megabytesASecond(JsonNode run) {
        if (!run.get("outcome").asText().equals("PASS")) {
            throw new AssertionError(run.get("message").asText());
        }
        return 2.0 * BYTES / run.at("/steps/2/millis").asDouble() / 1e3;
    }

    private static Timings scans(Web operator) throws Exception {
        try (Stream<String> events = operator.events()) {
            Iterator<String> lines = events.iterator();
            Timings timings = new Timings();
            for (int i = 0; i < 64; i++) {
                int slot = i % 16 + 1;
                Pause.of(Duration.ofMillis(100));
                timings.time(() -> {
                    operator.scan("FL-SLOT-" + slot).expect(200);
                    Wait.until(
                            "the tile is marked",
                            () -> Stream.generate(lines::next)
                                    .anyMatch(
                                            line -> line.contains(" picked") && line.contains("<b>" + slot + "</b>")));
                });
            }
            return timings;
        }
    }

    private static void dd(List<Bridge> bridges) {
        Command.must(
                "sh",
                Stream.concat(
                                Stream.<Object>of(
                                        "-c",
                                        "echo $$ >$0/cgroup.procs; for card; do (dd if=/dev/zero of=$card bs=1M count=1024 oflag=direct && dd if=$card of=/dev/null bs=1M iflag=direct) & done; wait",
                                        GROUP),
                                bridges.stream().map(bridge -> bridge.loop.node()))
                        .toArray());
    }

    private static void throttle(Loop loop) throws IOException {
        String device =
                Files.readString(Path.of("/sys/block", loop.port(), "dev")).strip();
        for (String file : CGROUP_V1
                ? List.of("blkio.throttle.read_bps_device", "blkio.throttle.write_bps_device")
                : List.of("io.max")) {
            Files.writeString(
                    GROUP.resolve(file), device + (CGROUP_V1 ? " " + LIMIT : " rbps=" + LIMIT + " wbps=" + LIMIT));
        }
    }
}
