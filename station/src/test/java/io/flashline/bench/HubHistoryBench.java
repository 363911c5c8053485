package io.flashline.bench;

import io.flashline.core.orders.NumberSet;
import io.flashline.core.orders.SerialRange;
import io.flashline.files.Json;
import io.flashline.plant.StockName;
import io.flashline.plant.lending.Exchange;
import io.flashline.rig.Answer;
import io.flashline.rig.Command;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Postgres;
import io.flashline.rig.Station;
import io.flashline.rig.Web;
import io.flashline.run.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * A hub whose history grows tenfold, at the same 200,000 runs a month. The rows are made by SQL from one stored run.
 * Only those of the order that is reported have a document.
 */
final class HubHistoryBench {
    private static final int RUNS = Integer.getInteger("flashline.runs", 1_000_000);
    private static final int SHIPPED = 10_000;
    private static final String PART = "BE08TLJF5-3N000-D";

    // They are stored oldest first. Every 20th is the retest of the one before it, which failed. A lot has 2,000 runs
    // and an order 10,000.
    private static final String COPY_RUNS = """
            insert into run (seq, id, unit, kind, outcome, code, wrote, serial, part, lot, work_order, operator, station, slot, started_at, finished_at, step_millis)
            select x, lpad(to_hex(x), 32, '0')::uuid, unit_of, kind, case when x %% 20 = 19 then 'FAIL' else 'PASS' end, case when x %% 20 = 19 then 'worn' end, wrote,
              'SN' || 100000000 + unit_of, 'PART-' || x / 10000 %% 9, 'LOT-' || x / 2000, 'WO-' || x / 10000, 'operator-' || x / 900 %% 12,
              'station-' || x %% 7, x %% 16 + 1, at - 20000, at, step_millis
            from generate_series(%d::bigint, %d) x, (select * from run where seq = 1) first,
              lateral (select x - (x %% 20 = 0)::int as unit_of, %d - (%2$d - x) * 12960 as at) made""";

    private final Postgres postgres;
    private final Path disk;

    private HubHistoryBench(Postgres postgres, Path disk) {
        this.postgres = postgres;
        this.disk = disk;
    }

    static void run(Path disk) throws Exception {
        for (int runs : List.of(RUNS, 10 * RUNS)) {
            try (Postgres postgres = new Postgres()) {
                HubHistoryBench bench = new HubHistoryBench(postgres, disk.resolve("of" + runs));
                Optional<Path> peer = Peer.launcher().filter(unused -> runs == RUNS);
                String token = bench.fill(runs, peer.orElse(Command.LAUNCHER));
                if (peer.isPresent()) {
                    bench.measure("the peer", runs, peer.get(), token);
                }
                bench.measure("this version", runs, Command.LAUNCHER, token);
            }
        }
    }

    private String fill(int runs, Path launcher) throws IOException {
        try (Station hub = hub(launcher).start()) {
            String token = hub.commission().newToken("read", "orders", "forward", "follow");
            hub.token = token;
            hub.api()
                    .send(
                            "POST",
                            "/runs",
                            new MadeRuns(disk.resolve("scratch"))
                                    .run("FIRST1", Outcome.PASS, Instant.now())
                                    .put("station", "bench")
                                    .toString())
                    .expect(201);
            hub.api()
                    .send(
                            "POST",
                            "/work-orders",
                            Map.of(
                                    "order",
                                    "LOAN",
                                    "part",
                                    PART,
                                    "quantity",
                                    1_000_000,
                                    "firstSerial",
                                    range(runs).first(),
                                    "lastSerial",
                                    range(runs).last()))
                    .expect(201);
            hub.stop();
            sql(COPY_RUNS.formatted(2, runs, System.currentTimeMillis()));
            sql(
                    "update run set work_order = 'SHIP', unit = seq, serial = 'T' || seq, outcome = 'PASS', code = null where seq > "
                            + (runs - SHIPPED));
            sql(
                    "insert into run_detail select r.seq, null, replace(document, 'FIRST1', serial), r.lot, baseline from run r, (select * from run_detail where seq = 1) d where r.seq > "
                            + (runs - SHIPPED));
            sql("update bookmark set last_seq = " + runs);
            // The made rows count as chained, or the hub would be at that while it is timed.
            sql(
                    "do $$ begin if to_regclass('chain') is null then create table chain (record varchar primary key, turn bigint unique, sha256 varchar); end if; end $$;"
                            + " insert into chain values ('made', 1000000000, '')");
            sql("vacuum analyze");
            return token;
        }
    }

    private void measure(String who, int runs, Path launcher, String token) throws Exception {
        try (Station hub = hub(launcher).start()) {
            hub.token = token;
            Web admin = new Web(hub.url()).signIn("admin", Station.PASSWORD);
            Timings.of(5, () -> admin.get("/yield").expect(200));
            System.out.printf(
                    "%s, %,d runs%n  a month's dashboard: %s%n",
                    who, runs, Timings.of(9, () -> admin.get("/yield").expect(200)));
            System.out.println("  the list of runs: "
                    + Timings.of(5, () -> admin.get("/runs").expect(200)));
            System.out.println("  the report of 10,000 units: "
                    + Timings.of(5, () -> admin.get("/shipment?order=SHIP").expect(200)));
            System.out.println("  resident: " + Usage.of(hub.pid()).residentMb() + " MB");
            System.out.println("  the first loan of an order with 500,000 serials made: "
                    + Timings.of(1, () -> borrow(hub, range(runs))));
            MadeRuns made = new MadeRuns(disk.resolve("scratch" + System.nanoTime()));
            Timings loans = new Timings();
            for (int i = 0; i < 15; i++) {
                hub.api()
                        .send(
                                "POST",
                                "/runs",
                                made.run("L" + System.nanoTime(), Outcome.PASS, Instant.now())
                                        .put("station", "bench")
                                        .toString())
                        .expect(201);
                loans.time(() -> borrow(hub, range(runs)));
            }
            System.out.println("  a later loan: " + loans);
            hub.stop();
        }
    }

    private static void borrow(Station hub, SerialRange range) {
        UUID ledger = UUID.randomUUID();
        String stock = StockName.serials("LOAN", range);
        Answer answer = hub.api()
                .send(
                        "POST",
                        "/hub/shares",
                        new Exchange.Request(
                                ledger,
                                UUID.randomUUID(),
                                ledger,
                                Map.of(stock, new Exchange.Ask(NumberSet.NONE, NumberSet.NONE, 100, true))))
                .expect(200);
        if (Json.read(answer.body(), Exchange.Reply.class).lent().get(stock).size() != 100) {
            throw new AssertionError(answer.body());
        }
    }

    private static SerialRange range(int runs) {
        return new SerialRange("SN" + (100_000_000 + runs - 500_000), "SN199999999");
    }

    private Station hub(Path launcher) throws IOException {
        Station hub = postgres.hub(disk.resolve("hub"));
        hub.launcher = launcher;
        return hub;
    }

    private void sql(String statement) {
        try (Connection connection = DriverManager.getConnection(postgres.url());
                Statement sql = connection.createStatement()) {
            sql.execute(statement);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
