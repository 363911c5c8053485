package io.flashline.bench;

import io.flashline.journal.DataFolder;
import io.flashline.rig.Command;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.run.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** A year of 1,000,000 runs. The rows are made by SQL from one indexed run, and all point at its document. */
final class HistoryBench {
    private static final int RUNS = Integer.getInteger("flashline.runs", 1_000_000);

    // Every 20th run is the retest of the one before it, which failed. A lot has 2,000 runs and an order 10,000.
    private static final String COPY_RUNS = """
      insert into run (seq, id, unit, kind, outcome, code, wrote, serial, part, lot, work_order, operator, station, slot,
        started_at, finished_at, card, power_ons, step_millis)
      select x, random_uuid(), x - casewhen(mod(x, 20) = 0, 1, 0), kind, casewhen(mod(x, 20) = 19, 'FAIL', 'PASS'),
        casewhen(mod(x, 20) = 19, 'code-' || mod(x, 7), null), wrote, 'SN' || (1000000 + x - casewhen(mod(x, 20) = 0, 1, 0)), 'PART-' || mod(x / 10000, 9),
        'LOT-' || (x / 2000), 'WO-' || (x / 10000), 'operator-' || mod(x / 900, 12), station, '' || (mod(x, 16) + 1),
        %1$d + x * 31536 - 20000, %1$d + x * 31536, card, power_ons, step_millis from system_range(%2$d, %3$d), (select * from run where seq = 1)""";
    private static final String COPY_DETAILS = """
      insert into run_detail select x, journal_at, null, 'LOT-' || (x / 2000), baseline || ' spare-blocks=' || mod(x * 7, 13)
        from system_range(%d, %d), (select * from run_detail where seq = 1)""";

    private HistoryBench() {}

    static void run(Path disk) throws Exception {
        Path data = disk.resolve("data");
        Peer.claim(new DataFolder(data));
        MadeRuns.store(data, List.of(new MadeRuns(disk.resolve("scratch")).run("FIRST1", Outcome.PASS, Instant.now())));
        Optional<Path> peer = Peer.launcher();
        try (Station maker = Peer.demo(peer.orElse(Command.LAUNCHER), data, "").start()) {
            // Release 0.1.0 does not save its database as it stops.
            Wait.until("the database is saved", () -> Files.exists(data.resolve("backup/database.zip")));
            maker.stop();
            fill(data.resolve("database/flashline"));
            System.out.println("database: " + Files.size(data.resolve("database/flashline.mv.db")) / 1_000_000 + " MB");
            if (peer.isPresent()) {
                start("the peer's first start", maker, 1);
                start("the peer's later starts, after kill -9", maker, 3);
            }
        }
        try (Station demo = Peer.demo(Command.LAUNCHER, data, "")) {
            start("the first start, which may upgrade, and reads the runs from the database", demo, 1);
            Wait.until("the first backup is made", () -> Files.exists(data.resolve("backup/made")));
            start("later starts, after kill -9", demo, 3);
            Web supervisor = demo.as("supervisor");
            Random random = new Random(1);
            List<String> views = new ArrayList<>(List.of(
                    "/yield",
                    "/yield?from=&period=shift",
                    "/yield?from=&slot=6",
                    "/runs",
                    "/runs?show=first-failed",
                    "/lot?lot=LOT-%2$d",
                    "/search?serial=SN%d",
                    "/units/SN%d1"));
            Stream.of("shift", "part", "order", "lot", "station", "slot", "operator")
                    .forEach(by -> views.add("/yield?from=&by=" + by));
            for (String view : views) {
                System.out.printf(
                        "%-28s %s%n",
                        view,
                        Timings.of(
                                20,
                                () -> supervisor
                                        .get(view.formatted(
                                                100_001 + random.nextInt(RUNS / 11), random.nextInt(RUNS / 2000)))
                                        .expect(200)));
            }
            System.out.println(Usage.of(demo.pid()));
        }
    }

    /** Both times are from the launch. */
    private static void start(String name, Station demo, int times) throws Exception {
        Timings ready = new Timings();
        Timings usable = new Timings();
        for (int i = 0; i < times; i++) {
            demo.close();
            usable.time(() -> {
                ready.time(demo::start);
                demo.as("supervisor").get("/yield").expect(200);
            });
        }
        System.out.printf(
                "%s%n  ready: %s%n  signed in, with the first dashboard: %s, which is %.2f times as long%n",
                name, ready, usable, usable.percentile(50) / ready.percentile(50));
    }

    private static void fill(Path database) throws Exception {
        long yearAgo = Instant.now().minus(Duration.ofDays(365)).toEpochMilli();
        try (Connection h2 = DriverManager.getConnection("jdbc:h2:" + database, "sa", "");
                Statement sql = h2.createStatement()) {
            for (int first = 2; first <= RUNS; first += 20_000) {
                int last = Math.min(RUNS, first + 19_999);
                sql.execute(COPY_RUNS.formatted(yearAgo, first, last));
                sql.execute(COPY_DETAILS.formatted(first, last));
            }
            sql.execute("update bookmark set last_seq = " + RUNS);
            System.out.println(
                    "the peer, yield by slot as one SQL query: "
                            + Timings.of(
                                    1,
                                    () -> sql.execute(
                                            "select slot, outcome, count(*) from run where seq = unit group by slot, outcome")));
            sql.execute("shutdown compact");
        }
    }
}
