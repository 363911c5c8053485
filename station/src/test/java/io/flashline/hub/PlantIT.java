package io.flashline.hub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.birth.StationKeys;
import io.flashline.disk.Pause;
import io.flashline.files.Digests;
import io.flashline.journal.DataFolder;
import io.flashline.rig.Answer;
import io.flashline.rig.Api;
import io.flashline.rig.Needs;
import io.flashline.rig.Postgres;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.run.Run;
import io.flashline.sync.SharedFile;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** A plant that is run from its hub. The last test kills every process, so they go in order. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PlantIT {
    private static final String PART = TestPlant.PART;

    @TempDir
    static Path folder;

    private static TestPlant plant;
    private static Station east;
    private static Station north;
    private static Station west;

    @BeforeAll
    static void open() throws IOException {
        Needs.that(Postgres.programs().isPresent(), "PostgreSQL is not installed");
        plant = new TestPlant();
        plant.open(folder);
        east = plant.stations.get(0);
        north = plant.stations.get(1);
        west = plant.stations.get(2);
        plant.admin
                .post("/users", "name", "sam", "role", "supervisor", "password", Station.PASSWORD)
                .expect(204);
    }

    @AfterAll
    static void close() throws IOException {
        if (plant != null) {
            plant.close();
        }
    }

    @Test
    @Order(1)
    void aStationJoinsOnceAndSendsItsPast() throws IOException {
        Wait.until("the earlier run is at the MES", () -> atMes("EARLIER1"));
        Wait.until(
                "the audit log is at the hub",
                () -> plant.admin.get("/audit").text().contains("east: (demo)"));
        new Api(plant.hubs.get(0).url(), plant.codes.get(0))
                .send("POST", "/hub/join", "{}")
                .expect(401);
        String code = Web.find(
                "(join-\\w+)",
                plant.admin.post("/stations/codes", "station", "south").body());
        Api joining = new Api(plant.hubs.get(1).url(), code);
        joining.send("GET", "/runs", "").expect(403);
        joining.send("POST", "/hub/join", Map.of("station", "east", "tokenHash", "a".repeat(64), "key", "b".repeat(64)))
                .expect(409);
        String key = new StationKeys(new DataFolder(east.data)).publicKey();
        Wait.until("west trusts east", () -> new StationKeys(new DataFolder(west.data)).trusts(key));
    }

    @Test
    @Order(2)
    void badgesAndOrdersFollowTheHubAndAreReadOnly() {
        plant.admin.post("/users", "name", "kim", "badge", "FL-B-KIM").expect(204);
        List<Web> desks =
                plant.stations.stream().map(station -> new Web(station.url())).toList();
        List<Web> admins =
                plant.stations.stream().map(station -> station.as("admin")).toList();
        Wait.until(
                "each has the badge",
                () -> admins.stream()
                        .allMatch(admin -> admin.get("/users").text().contains("FL-B-KIM")));
        desks.forEach(desk -> desk.scan("FL-B-KIM"));
        desks.forEach(desk -> desk.get("/orders").expect(200));

        long start = System.nanoTime();
        plant.admin.post("/users/active?name=kim&active=false").expect(204);
        Wait.until(
                "kim is signed out",
                () -> desks.stream().allMatch(desk -> desk.get("/orders").status() == 303));
        System.out.printf(
                "A disabled badge stopped on three stations after %.1f s%n", (System.nanoTime() - start) / 1e9);
        desks.forEach(desk -> desk.scan("FL-B-KIM"));
        desks.forEach(desk -> desk.get("/orders").expect(303));

        plant.stations.forEach(station -> station.api().insert(1, "cfast", "NEW" + station.port, 0));
        start = System.nanoTime();
        order("NEW", 30, Map.of());
        plant.stations.forEach(
                station -> station.api().start(1, Map.of("order", "NEW")).expect(202));
        System.out.printf("A new order ran on three stations after %.1f s%n", (System.nanoTime() - start) / 1e9);
        Wait.until("each counts the plant's", () -> passed(east.api(), "NEW") == 3);

        assertThat(east.api()
                        .send("POST", "/work-orders/NEW/close", "")
                        .expect(409)
                        .body())
                .contains("set at the hub");
        admins.get(0).post("/users/active?name=kim&active=true").expect(409);
        admins.get(0).post("/users", "name", "admin", "role", "operator").expect(409);
        admins.get(0)
                .upload("/parts/import", "parts.yaml", "parts: []".getBytes(UTF_8), true)
                .expect(409);
        plant.hub().send("POST", "/work-orders/NEW/close", "").expect(200);
        Wait.until(
                "the shares are back",
                () -> !plant.admin.get("/stations").text().contains("of NEW"));
    }

    @Test
    @Order(3)
    void partsAndReleasedRecipesReachEveryStationFromEitherProcess() throws IOException {
        plant.admin
                .upload(
                        "/parts/import",
                        "parts.yaml",
                        "parts: [{number: HUB-8G, family: delkin-f300, capacity-gb: 8}]".getBytes(UTF_8),
                        true)
                .expect(204);
        byte[] image = new byte[2 * SharedFile.CHUNK_BYTES + 512];
        new Random(1).nextBytes(image);
        Files.write(
                Files.createDirectories(plant.hubs.get(1).data.resolve("library"))
                        .resolve("boot.img"),
                image);
        Api engineer = new Api(plant.hubs.get(1).url(), plant.admin.newToken("recipes"));
        String text = "[identify, validate, {image: {file: boot.img}}]";
        assertThat(engineer.send("PUT", "/drafts/kiosk", Map.of("text", text)).status())
                .isBetween(200, 201);
        assertThat(engineer.send("POST", "/drafts/kiosk/release", Map.of("hash", Digests.sha256(text)))
                        .status())
                .isBetween(200, 201);

        Wait.until(
                "west has both",
                () -> west.api().send("GET", "/parts/HUB-8G", "").status() == 200
                        && west.api().send("GET", "/recipes/kiosk", "").status() == 200);
        assertThat(west.api().run(2, Map.of("part", west.api().insert(2, "cfast", "KIOSK1", 0), "recipe", "kiosk")))
                .isEqualTo("PASS");
        Path copy = west.data.resolve("library/boot.img");
        assertThat(copy).hasBinaryContent(image);
        Files.writeString(copy, "changed by hand");
        Wait.until("the hub's file is back", () -> copy.toFile().length() == image.length);
        Wait.until(
                "the audit log says so", () -> plant.admin.get("/audit").text().contains("boot.img was not the hub's"));
    }

    @Test
    @Order(4)
    void theRulesHoldAcrossStations() {
        assertThat(provision(east, "cfast", "ONCE1")).isEqualTo("PASS");
        assertThat(provision(north, "cfast", "ONCE1")).isEqualTo("already-passed");
        String held = north.api().verdict(1).get("id").asText();
        assertThat(provision(west, "ssd", "ONCE1")).isEqualTo("duplicate-serial");
        Wait.until(
                "the hub has the three",
                () -> plant.hub().get("/units/ONCE1").get("runs").size() == 3);
        new Web(north.url())
                .signIn("sam", Station.PASSWORD)
                .post("/runs/" + held + "/release", "reason", "new image")
                .expect(204);
        Wait.until(
                "the hub has the release",
                () -> plant.admin.get("/runs/" + held).text().contains("Released by sam"));
        assertThat(provision(west, "cfast", "ONCE1")).isEqualTo("PASS");

        assertThat(Stream.of(east, north, west).map(station -> provision(station, "worn", "WORN1")))
                .containsExactly("worn", "worn", "retest-limit");
    }

    @Test
    @Order(5)
    void withTheHubAwayAStationMarksOrStops() throws IOException {
        plant.connect(0, false);
        plant.connect(2, false);
        assertThat(provision(east, "cfast", "AWAY1")).isEqualTo("PASS");
        assertThat(east.api().verdict(1).get("marks").toString()).contains("The hub could not be asked");
        assertThat(provision(west, "cfast", "AWAY2")).isEqualTo("hub-unreachable");
        assertThat(new Web(east.url())
                        .signIn("sam", Station.PASSWORD)
                        .get("/orders")
                        .text())
                .contains("are as they were at", "Hub: copied");
        plant.connect(0, true);
        plant.connect(2, true);
    }

    @Test
    @Order(6)
    void theMesHasOneConnection() {
        north.api().insert(3, "cfast", "HELD1", 0);
        assertThat(north.api().run(3, Map.of("order", "FROM-MES"))).isEqualTo("mes-refused");
        north.api().insert(3, "cfast", "REJECT1", 0);
        assertThat(north.api().run(3, Map.of("order", "FROM-MES"))).isEqualTo("PASS");
        Wait.until("the MES rejects it", () -> plant.admin.get("/outbox").text().contains("Rejected: HTTP 422"));
        String letter = Web.find(
                "value=\"(MES/\\d+)\">REJECT1", plant.admin.get("/outbox").body());
        plant.admin.post("/outbox/set-aside", "letter", letter, "reason", " ").expect(400);
        plant.admin
                .post("/outbox/set-aside", "letter", letter, "reason", "test card")
                .expect(204);
        Wait.until(
                "nothing waits",
                () -> plant.admin.get("/outbox").text().contains("Nothing is waiting")
                        && atMes("AWAY1")
                        && atMes("AWAY2"));
        assertThat(plant.deliveries).as("two processes send each run once").hasValue(plant.atMes.size());

        int runs = plant.atMes.size();
        plant.atMes.clear();
        assertThat(plant.admin
                        .post("/outbox/refill", "to", "mes", "from", "2150-01-01")
                        .body())
                .contains("0 runs");
        plant.admin.post("/outbox/refill", "to", "mes", "from", "2020-01-01").expect(200);
        Wait.until("the MES has them again", () -> plant.atMes.size() >= runs);
        assertThat(plant.admin.get("/outbox").text()).contains("test card");
    }

    @Test
    @Order(7)
    void aPoolIsLentRowByRowAndItsSecretsStayOutOfSight() throws IOException {
        String token = plant.admin.newToken("recipes", "read");
        for (int i = 0; i < 2; i++) {
            String table = "mac,key\nMAC%1$dA,TOPSECRET%1$dA\nMAC%1$dB,TOPSECRET%1$dB\n".formatted(i);
            assertThat(addRows(i, token, table).status()).isEqualTo(200);
            assertThat(addRows(1 - i, token, table).body())
                    .as("the other process knows them")
                    .contains("already");
        }
        Files.writeString(
                Files.createDirectories(plant.hubs.get(0).data.resolve("recipes"))
                        .resolve("keyed.yaml"),
                "[identify, validate, {host-log: {log: 81h, template: '{{macs.mac}} {{macs.key}}'}}]");
        Wait.until(
                "each has the recipe",
                () -> plant.stations.stream()
                        .allMatch(station -> Files.exists(station.data.resolve("recipes/keyed.yaml"))));

        JsonNode first = keyed(east, "KEY1");
        Wait.until("the hub has it", () -> atMes("KEY1"));
        plant.admin
                .post("/runs/" + first.get("id").asText() + "/release", "reason", "again")
                .expect(204);
        assertThat(keyed(west, "KEY1").at("/poolRows/0/values"))
                .as("a retest elsewhere")
                .isEqualTo(first.at("/poolRows/0/values"));
        assertThat(Stream.of(first, keyed(north, "KEY2"), keyed(west, "KEY3"), keyed(north, "KEY4"))
                        .map(run -> run.at("/poolRows/0/values/mac").asText()))
                .containsExactlyInAnyOrder("MAC0A", "MAC0B", "MAC1A", "MAC1B");
        assertThat(keyed(east, "KEY5").get("code").asText()).isEqualTo("no-pool-row");
        assertThat(plant.hubs.get(1).api().get("/pools/macs").get("lent").asInt())
                .isEqualTo(4);

        Wait.until("the MES has the runs", () -> atMes("KEY4") && atMes("KEY5"));
        StringBuilder seen = new StringBuilder(plant.atMes.toString());
        Stream.of("/stations", "/pools/macs", "/audit", "/units/KEY1")
                .forEach(page -> seen.append(plant.admin.get(page).body()));
        Stream.concat(plant.hubs.stream(), plant.stations.stream()).forEach(process -> seen.append(process.console()));
        assertThat(seen.indexOf("TOPSECRET")).isNegative();
    }

    @Test
    @Order(8)
    void thePlantIsOnOnePageAndInItsMetrics() throws IOException {
        assertThat(plant.admin.get("/stations").text())
                .contains("east", "north", "west", "s ago", "empty", "units of FROM-MES", Run.Software.THIS.version());
        String metrics = new Web(plant.hubs.get(1).url()).get("/q/metrics").body();
        assertThat(Pattern.compile("flashline_\\w+")
                        .matcher(Files.readString(Path.of("../docs/alerts.yaml")))
                        .results()
                        .map(MatchResult::group))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(metrics).contains("\n" + name));
        assertThat(metrics).contains("flashline_station_slots{state=\"empty\",station=\"west\"} 6");
    }

    @Test
    @Order(9)
    void anOrderEndsExactlyThoughCablesAreCutAndEveryProcessIsKilled() throws Exception {
        Files.writeString(
                Files.createDirectories(plant.hubs.get(0).data.resolve("recipes"))
                        .resolve("blank.yaml"),
                "[preformat, validate, {host-log: {log: 81h, text: made}}]");
        Wait.until(
                "each has the recipe",
                () -> plant.stations.stream()
                        .allMatch(station -> Files.exists(station.data.resolve("recipes/blank.yaml"))));
        order("BIG", 300, Map.of("recipe", "blank", "firstSerial", "SN0001", "lastSerial", "SN0999"));
        try (Operators operators = new Operators(plant.stations, "BIG")) {
            operators.bring(10, plant.stations);
            for (int i = 0; i < 2; i++) {
                plant.cables.get(i).cut();
                operators.bring(10, List.of(plant.stations.get(i)));
                plant.hubs.get(i).kill();
                plant.hubs.get(i).start();
                plant.cables.get(i).mend();
            }
            for (int i = 0; i < 3; i++) {
                operators.bring(10, List.of(plant.stations.get(i)));
                plant.cables.get(i).cut();
                plant.stations.get(i).kill();
                plant.stations.get(i).start();
                // East goes on with its share, though it has not heard of the hub since it started.
                operators.bring(8, i == 0 ? List.of(east) : List.of());
                plant.cables.get(i).mend();
            }
            operators.bring(10_000, List.of());
            for (int goal : List.of(200, 250, 300)) {
                Wait.until(goal + " are made", () -> passed(plant.hub(), "BIG") >= goal);
            }
        }
        List<JsonNode> runs = plant.stations.stream()
                .flatMap(station -> everyRun(station.api()).stream())
                .toList();
        List<JsonNode> ofOrder = runs.stream()
                .filter(run -> run.get("order").asText().equals("BIG"))
                .toList();
        assertThat(ofOrder.stream()
                        .filter(run -> run.get("outcome").asText().equals("PASS"))
                        .map(run -> run.get("station").asText()
                                + (run.get("marks").toString().contains("The hub could not be asked")
                                        ? ", cut off"
                                        : "")))
                .hasSize(300)
                .contains("east", "north", "west", "east, cut off", "north, cut off")
                .doesNotContain("west, cut off");
        assertThat(ofOrder.stream().map(run -> run.get("serial").asText()).filter(serial -> !serial.isEmpty()))
                .doesNotHaveDuplicates()
                .allMatch(serial -> serial.matches("SN0\\d{3}"));
        List<String> ids = runs.stream()
                .filter(run -> !run.get("serial").asText().equals("REJECT1"))
                .map(run -> run.get("id").asText())
                .toList();
        Wait.until("the MES has every run", () -> plant.atMes.keySet().containsAll(ids));
        assertThat(plant.hubs.get(1).api().get("/work-orders/BIG").get("state").asText())
                .isEqualTo("COMPLETE");
    }

    @Test
    @Order(10)
    void aStationThatLostItsLedgerUsesNothingOfItUntilTheShareIsWrittenOff() throws IOException {
        order("SMALL", 3, Map.of("recipe", "blank", "firstSerial", "SM001", "lastSerial", "SM999"));
        blank(east, "SMALL").expect(202);
        assertThat(east.api().verdict(1).get("serial").asText()).isEqualTo("SM001");
        plant.cables.get(0).cut();
        east.kill();
        Files.delete(east.data.resolve("hub/ledger.json"));
        east.start();
        assertThat(blank(east, "SMALL").expect(409).body()).contains("the hub does not answer");

        plant.connect(0, true);
        Wait.until(
                "the share is stranded",
                () -> plant.admin.get("/stations").body().contains("\">east: "));
        String share = Web.find(
                "value=\"([-\\w]+)\">east: ", plant.admin.get("/stations").body());
        plant.admin
                .post("/stations/write-off", "share", share, "reason", "restored")
                .expect(204);
        for (int i = 0; i < 2; i++) {
            Wait.until("north gets a unit", () -> blank(north, "SMALL").status() == 202);
            assertThat(north.api().verdict(1).get("serial").asText()).isGreaterThan("SM040");
        }
        Wait.until("the order is complete", () -> passed(plant.hub(), "SMALL") == 3);
        blank(east, "SMALL").expect(409);
    }

    private static Answer addRows(int hub, String token, String table) {
        Web program = new Web(plant.hubs.get(hub).url());
        return program.send(program.request("/api/v1/pools/macs/rows?secret=key")
                .headers("Authorization", "Bearer " + token, "Content-Type", "application/octet-stream")
                .POST(HttpRequest.BodyPublishers.ofString(table)));
    }

    private static JsonNode keyed(Station station, String serial) {
        station.api().run(1, Map.of("part", station.api().insert(1, "cfast", serial, 0), "recipe", "keyed"));
        return station.api().verdict(1);
    }

    private static Answer blank(Station station, String order) {
        station.api().insert(1, "cfast", "", 0);
        return station.api().start(1, Map.of("order", order));
    }

    /** Once the hub has the run, as it would by the time a card is carried to another station. */
    private static String provision(Station station, String sample, String serial) {
        String result = station.api().provision(1, sample, serial);
        String id = station.api().verdict(1).get("id").asText();
        if (!serial.startsWith("AWAY")) {
            Wait.until(
                    "the hub has the run",
                    () -> plant.hub().send("GET", "/runs/" + id, "").status() == 200);
        }
        return result;
    }

    private static List<JsonNode> everyRun(Api station) {
        Wait.until(
                "its runs have ended", () -> !station.get("/slots").toString().contains("RUNNING"));
        return station.runs(run -> run);
    }

    private static boolean atMes(String serial) {
        return plant.atMes.values().stream()
                .anyMatch(run -> run.get("serial").asText().equals(serial));
    }

    private static int passed(Api api, String order) {
        Pause.of(Duration.ofMillis(200));
        return api.get("/work-orders/" + order).get("passed").asInt();
    }

    private static void order(String number, int quantity, Map<String, Object> more) {
        Map<String, Object> order = new HashMap<>(more);
        order.putAll(Map.of("order", number, "part", PART, "quantity", quantity));
        plant.hub().send("POST", "/work-orders", order).expect(201);
    }
}
