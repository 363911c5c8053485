package io.flashline.line.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.birth.BirthRecord;
import io.flashline.core.store.Schema;
import io.flashline.disk.Pause;
import io.flashline.files.Folders;
import io.flashline.rig.Api;
import io.flashline.rig.Command;
import io.flashline.rig.Listener;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Needs;
import io.flashline.rig.Postgres;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Web;
import io.flashline.run.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each folder in src/test/resources/upgrade was made by a release, and is never changed. */
class UpgradeIT {
    private static final Path RELEASES = Path.of("src/test/resources/upgrade");
    private static final String REVOKED = "fl_d7cd25e9c804352aa6f3c5908045b9c2f1721857f431a499";
    private static final String OF_THE_HUB = "fl_98941bd295d2a44c2e36f23ee992b98e7f3f29009dc13571";

    @TempDir
    Path folder;

    static Stream<String> releases() {
        return Stream.of(RELEASES.toFile().list());
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsDataFolderOpensWholeAndSoDoesItsJournalAlone(String release) throws IOException {
        Command.must("tar", "-xzf", RELEASES.resolve(release).resolve("data.tar.gz"), "-C", folder);
        for (boolean withDatabase : List.of(true, false)) {
            try (Station demo = Station.demo(folder, "")) {
                assertThat(demo.console().contains("rebuilt")).isEqualTo(!withDatabase);
                assertThat(demo.api()
                                .runs(run -> run.get("serial").asText() + " "
                                        + run.get("outcome").asText()))
                        .containsExactly("OLD0001 PASS", "OLD0002 FAIL");
                assertThat(demo.api().get("/work-orders/DEMO-1").get("passed").asInt())
                        .isEqualTo(1);
                assertThat(demo.as("supervisor").get("/units/OLD0001").text())
                        .contains("Spare blocks per chip", "in log 80h");
                assertThat(demo.api().provision(1, "cfast", "OLD0001")).isEqualTo("already-passed");
            }
            Folders.deleteTree(folder.resolve("journal"));
            Folders.deleteTree(folder.resolve("backup"));
            Command.must("tar", "-xzf", RELEASES.resolve(release).resolve("data.tar.gz"), "-C", folder);
            Files.delete(folder.resolve("database/flashline.mv.db"));
        }
    }

    @Slow
    @ParameterizedTest
    @MethodSource("releases")
    void itsBackupOpensWholeAndSoDoesItsFolderAfterKillsInTheUpgrade(String release) throws IOException {
        Path old = Files.createDirectory(folder.resolve("old"));
        Command.must("tar", "-xzf", RELEASES.resolve(release).resolve("data.tar.gz"), "-C", old);
        Path restored = folder.resolve("restored");
        if (Files.exists(old.resolve("backup/format"))) {
            Command.must(Command.LAUNCHER, "restore", old.resolve("backup"), "--data", restored);
        }
        Station killed = new Station(old, "", "demo", "--no-history");
        for (int millis = 700; millis < 6000; millis += 1000) {
            killed.launch();
            Pause.of(Duration.ofMillis(millis));
            killed.kill();
        }
        for (Path data : Stream.of(old, restored).filter(Files::exists).toList()) {
            try (Station demo = Station.demo(data, "")) {
                assertThat(demo.as("supervisor").get("/runs").text()).contains("OLD0001", "OLD0002");
                assertThat(Command.flashline("verify", "--data", data).exit()).isZero();
            }
        }
    }

    /**
     * line.tar.gz has two orders with one serial range, of which FIRST gave out AB0001; an order from the MES; a pass of
     * DEMO-1 that was undone outside the order; a disabled user, a revoked token and a session that has ended.
     */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itsOrdersUsersAndTokensComeAlong(boolean fromBackup) throws Exception {
        Path old = Files.createDirectory(folder.resolve("old"));
        Command.must("tar", "-xzf", RELEASES.resolve("0.1.0/line.tar.gz"), "-C", old);
        Path data = fromBackup ? folder.resolve("new") : old;
        if (fromBackup) {
            Command.must(Command.LAUNCHER, "restore", old.resolve("backup"), "--data", data);
        }
        try (Listener mes = new Listener((exchange, body) -> Listener.reply(exchange, 404, ""));
                Station demo = Station.demo(
                        data, "preformat: {command: [echo, 'serial={serial}']}\nmes: {orders: '" + mes.url() + "'}")) {
            assertThat(demo.console()).doesNotContain("rebuilt");
            assertThat(demo.api().send("GET", "/slots", "").status())
                    .as("a restore revokes every token")
                    .isEqualTo(fromBackup ? 401 : 200);
            new Api(demo.url(), REVOKED).send("GET", "/slots", "").expect(401);
            Web admin = demo.as("admin");
            demo.token = admin.newToken("read", "slots");
            Api api = demo.api();
            assertThat(api.get("/work-orders")
                            .valueStream()
                            .map(order -> order.get("order").asText() + " "
                                    + order.get("state").asText() + " " + order.get("passed")))
                    .containsExactly(
                            "FIRST OPEN 0", "FETCHED OPEN 0", "DEMO-2 CLOSED 0", "SECOND OPEN 0", "DEMO-1 OPEN 1");
            assertThat(api.get("/work-orders/SECOND").toString()).contains("Löt 1", "2027-01-31", "AB0009", "blank");
            assertThat(admin.get("/users").text())
                    .contains("Ana operator B-1001 none active", "Gone operator B-1002 none disabled");
            new Web(demo.url()).scan("B-1001").expect(204);
            admin.scan("FETCHED").expect(409);
            if (fromBackup) {
                admin.post("/orders/next-serial", "order", "SECOND", "serial", "AB0002")
                        .expect(204);
            }
            api.insert(1, "cfast", "", 0);
            api.run(1, Map.of("order", "SECOND"));
            assertThat(api.verdict(1).at("/steps/0/notes").toString()).contains("serial=AB0002");
        }
    }

    /** hub.sql.gz is pg_dump's copy of the hub that the station of line.tar.gz forwarded to. */
    @Test
    void itsHubOpensWholeAndItsTokenIsBoundAtFirstUse() throws Exception {
        Needs.that(Postgres.programs().isPresent(), "PostgreSQL is not installed");
        try (Postgres postgres = new Postgres();
                Station hub = postgres.hub(folder.resolve("hub"))) {
            try (Connection database = DriverManager.getConnection(postgres.url());
                    Statement sql = database.createStatement()) {
                sql.execute(Command.must("gzip", "-dc", RELEASES.resolve("0.1.0/hub.sql.gz")));
            }
            hub.token = OF_THE_HUB;
            Api api = hub.start().api();
            assertThat(api.runIds()).hasSize(4);
            assertThat(api.get("/work-orders/DEMO-1").get("passed").asInt()).isEqualTo(1);
            assertThat(api.get("/stations").at("/0/publicKeys/0").asText()).contains("PUBLIC KEY");
            MadeRuns made = new MadeRuns(folder.resolve("scratch"));
            assertThat(Stream.of("east", "west", "east")
                            .map(station -> api.send(
                                            "POST",
                                            "/runs",
                                            made.run("NEW1", Outcome.PASS, Instant.now())
                                                    .put("station", station))
                                    .status()))
                    .containsExactly(201, 403, 201);
            Web admin = new Web(hub.url()).signIn("admin", Station.PASSWORD);
            assertThat(admin.get("/users").text()).contains("Ana operator B-1001", "line read, orders, forward east");
            assertThat(count(postgres, "filed where kind in ('order', 'user', 'token', 'session')"))
                    .isZero();
            long sessions = count(postgres, "user_session");
            admin.post("/sign-out").expect(204);
            assertThat(count(postgres, "user_session"))
                    .as("a session that has ended is deleted")
                    .isLessThan(sessions);
        }
    }

    private static long count(Postgres postgres, String rows) throws SQLException {
        try (Connection database = DriverManager.getConnection(postgres.url());
                Statement sql = database.createStatement()) {
            return Schema.number(sql, "select count(*) from " + rows);
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsBirthRecordReads(String release) throws IOException {
        assertThat(BirthRecord.read(Files.readAllBytes(RELEASES.resolve(release).resolve("birth-record.bin")))
                        .contents())
                .extracting("serial", "partNumber", "order", "lot", "eraseMethod")
                .containsExactly("OLD0001", "BE08TLJF5-3N000-D", "DEMO-1", "DEMO-LOT", "security");
    }

    @Test
    void newerDataIsRefusedAndLeftAlone() throws Exception {
        Command.must("tar", "-xzf", RELEASES.resolve("0.1.0/data.tar.gz"), "-C", folder);
        try (Connection h2 = DriverManager.getConnection("jdbc:h2:" + folder.resolve("database/flashline"), "sa", "");
                Statement sql = h2.createStatement()) {
            sql.execute("update \"flyway_schema_history\" set \"version\" = '999' where \"version\" = '1'");
            sql.execute("shutdown");
        }
        assertThat(Command.flashline("demo", "--data", folder, "--port", 0).err())
                .contains("newer Flashline (schema 999");
        Files.writeString(folder.resolve("format"), "999 simulated");
        assertThat(Command.flashline("demo", "--data", folder, "--port", 0).err())
                .contains("newer Flashline (data format 999");
        assertThat(folder.resolve("database").toFile().list())
                .contains("flashline.mv.db")
                .noneMatch(name -> name.contains("kept"));
    }
}
