package io.flashline.bench;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.disk.Pause;
import io.flashline.rig.Api;
import io.flashline.rig.Command;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Postgres;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.run.Outcome;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** The hub, PostgreSQL and the stations all share this machine. */
final class HubBench {
    private static final int BACKLOG = 10_000;

    private HubBench() {}

    static void run(Path disk) throws Exception {
        MadeRuns made = new MadeRuns(disk.resolve("scratch"));
        try (Postgres postgres = new Postgres();
                Station hub = postgres.hub(disk.resolve("hub")).start()) {
            Web admin = hub.commission();
            HubLoad.compare(postgres, hub, admin, made);
            if (Boolean.getBoolean("flashline.trial")) {
                return;
            }
            Path data = disk.resolve("station");
            try (Station demo = Station.demo(data, "hub: {url: '" + hub.url() + "', token: " + hub.token + "}")) {
                cycles(demo, () -> false);
                System.out.println("16 slots with a 3 s erase, no backlog: " + cycles(demo, () -> false));
                Command.must("kill", "-STOP", hub.pid());
                for (int batch = 0; batch < BACKLOG / 500; batch++) {
                    MadeRuns.store(
                            data,
                            IntStream.range(0, 500)
                                    .mapToObj(i -> made.run("B" + System.nanoTime(), Outcome.PASS, Instant.now()))
                                    .toList());
                }
                Pause.until(Duration.ofMinutes(5), () -> backlog(demo) >= BACKLOG);
                Command.must("kill", "-CONT", hub.pid());
                demo.as("supervisor").post("/outbox/resend").expect(204);
                long start = System.nanoTime();
                System.out.println("the same while 10,000 drain: " + cycles(demo, () -> backlog(demo) > 16));
                System.out.printf("drained within %.0f s%n", (System.nanoTime() - start) / 1e9);
            }
        }
    }

    /** Each slot runs one card after another, three at least. */
    private static Timings cycles(Station demo, BooleanSupplier goOn) {
        Timings timings = new Timings();
        Api api = demo.api();
        Wait.forAll(16, slot -> {
            Pause.of(Duration.ofMillis(200L * slot));
            for (int i = 0; i < 3 || goOn.getAsBoolean(); i++) {
                api.start(slot, Map.of("part", api.insert(slot, "cfast", "S" + System.nanoTime(), 3)))
                        .expect(202);
                Pause.of(Duration.ofSeconds(3));
                JsonNode run = api.verdict(slot);
                timings.add(Duration.between(
                        Instant.parse(run.get("startedAt").asText()),
                        Instant.parse(run.get("finishedAt").asText())));
            }
            return slot;
        });
        return timings;
    }

    private static double backlog(Station demo) {
        return Double.parseDouble(Web.find(
                "\nflashline_outbox_backlog (\\S+)",
                new Web(demo.url()).get("/q/metrics").body()));
    }
}
