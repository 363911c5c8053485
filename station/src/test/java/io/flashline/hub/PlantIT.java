package io.flashline.hub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.birth.StationKeys;
import io.flashline.disk.Pause;
import io.flashline.files.Digests;
import io.flashline.files.Folders;
import io.flashline.journal.DataFolder;
import io.flashline.plant.SharedFile;
import io.flashline.rig.Api;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.run.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** A plant that is run from its hub. */
@Slow
class PlantIT extends LendingOnPlant {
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
                () -> plant.admin.get("/runs/" + held).text().contains("A retest was allowed by sam"));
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
    void failuresCountAcrossThePlantAndTheHubResumesTheOrder() {
        order("BADLOT", 30, Map.of());
        List<Station> turns = List.of(east, north, west, east, north);
        for (int i = 0; i < turns.size(); i++) {
            turns.get(i).api().insert(4, "worn", "LOT" + i, 0);
            assertThat(turns.get(i).api().run(4, Map.of("order", "BADLOT"))).isEqualTo("worn");
        }
        Predicate<Api> stopped =
                api -> api.get("/work-orders/BADLOT/stop").get("stopped").asBoolean();
        Wait.until(
                "it is stopped everywhere",
                () -> stopped.test(plant.hub())
                        && plant.stations.stream().map(Station::api).allMatch(stopped));
        west.api().start(4, Map.of("order", "BADLOT")).expect(409);
        west.api()
                .send("POST", "/work-orders/BADLOT/resume", Map.of("reason", "here"))
                .expect(409);
        plant.hub()
                .send("POST", "/work-orders/BADLOT/resume", Map.of("reason", "new lot"))
                .expect(200);
        Wait.until("it goes on", () -> plant.stations.stream().map(Station::api).noneMatch(stopped));
        plant.stations.forEach(station -> station.api().pull(4));
        plant.hub().send("POST", "/work-orders/BADLOT/close", "").expect(200);
    }

    @Test
    @Order(7)
    void aWithdrawalWaitsBehindNoFileAndTheAgeIsThatOfWhatIsThere() throws IOException {
        // A folder in the way keeps this file from ever arriving.
        Path obstacle = Files.createDirectories(west.data.resolve("library/stuck.bin/in-the-way"));
        Path stuck = Files.writeString(plant.hubs.get(0).data.resolve("library/stuck.bin"), "large");
        Wait.until("the copy is stuck", () -> west.console().contains("are not here yet"));
        long copiedAt = west.data.resolve("hub/contact").toFile().lastModified();
        plant.hub().send("DELETE", "/recipes/kiosk/versions/1", "").expect(204);
        Wait.until(
                "west has it withdrawn",
                () -> west.api().send("GET", "/recipes/kiosk", "").status() == 404);
        Pause.of(Duration.ofSeconds(2));
        assertThat(west.data.resolve("hub/contact").toFile().lastModified()).isEqualTo(copiedAt);
        Folders.deleteTree(obstacle.getParent());
        Files.delete(stuck);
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
        Wait.until(
                "the metrics have the last pull",
                () -> new Web(plant.hubs.get(1).url())
                        .get("/q/metrics")
                        .body()
                        .contains("flashline_station_slots{state=\"empty\",station=\"west\"} 6"));
    }
}
