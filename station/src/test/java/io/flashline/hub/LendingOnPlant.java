package io.flashline.hub;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.rig.Answer;
import io.flashline.rig.Api;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.run.Outcome;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** The tests of {@link PlantIT} that are about lending. They share its plant, which is slow to start. */
abstract class LendingOnPlant extends OnPlant {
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
        recipe("keyed", "[identify, validate, {host-log: {log: 81h, template: '{{macs.mac}} {{macs.key}}'}}]");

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
    @Order(9)
    void anOrderEndsExactlyThoughCablesAreCutAndEveryProcessIsKilled() throws Exception {
        orderOfBlanks("BIG", 300, "SN0001", "SN0999");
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
        orderOfBlanks("SMALL", 3, "SM001", "SM999");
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
            assertThat(nextSerial(north, "SMALL")).isGreaterThan("SM040");
        }
        Wait.until("the order is complete", () -> passed(plant.hub(), "SMALL") == 3);
        blank(east, "SMALL").expect(409);
    }

    @Test
    @Order(11)
    void aStationSkipsTheSerialsThatItGaveOutBeforeItJoined() throws IOException {
        orderOfBlanks(TestPlant.BEGUN, 9, "BG001", "BG999");
        assertThat(nextSerial(east, TestPlant.BEGUN)).isEqualTo("BG004");
    }

    @Test
    @Order(12)
    void theHubLendsNoSerialOfARunThatArrivesAfterTheLendingBegan() throws IOException {
        orderOfBlanks("LATE", 9, "LT001", "LT999");
        assertThat(nextSerial(north, "LATE")).as("of a block of 40").isEqualTo("LT001");
        JsonNode late = new MadeRuns(folder.resolve("scratch"))
                .run("LT041", Outcome.PASS, Instant.now())
                .put("station", "latecomer");
        plant.hub().send("POST", "/runs", late).expect(201);
        assertThat(nextSerial(west, "LATE")).isEqualTo("LT042");
    }

    @Test
    @Order(13)
    void aRangeThatIsCutShortFreesNoSerialThatIsOut() throws IOException {
        orderOfBlanks("CUT", 9, "CT001", "CT999");
        assertThat(List.of(nextSerial(north, "CUT"), nextSerial(north, "CUT"))).containsExactly("CT001", "CT002");
        plant.hub()
                .send("PUT", "/work-orders/CUT", workOrder("CUT", 1, blanks("CT001", "CT001")))
                .expect(200);
        Wait.until(
                "the rest is given back",
                () -> !plant.admin.get("/stations").text().contains("serials of CUT"));
        assertThat(plant.hub()
                        .send("POST", "/work-orders", workOrder("NEXT", 9, blanks("CT002", "CT999")))
                        .expect(409)
                        .body())
                .contains("CUT");
    }

    private static void recipe(String name, String text) throws IOException {
        String path = "recipes/" + name + ".yaml";
        Path file = plant.hubs.get(0).data.resolve(path);
        if (!Files.exists(file)) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, text);
        }
        Wait.until(
                "each has the recipe",
                () -> plant.stations.stream().allMatch(station -> Files.exists(station.data.resolve(path))));
    }

    private static void orderOfBlanks(String number, int quantity, String first, String last) throws IOException {
        recipe("blank", "[preformat, validate, {host-log: {log: 81h, text: made}}]");
        order(number, quantity, blanks(first, last));
    }

    private static Map<String, Object> blanks(String first, String last) {
        return Map.of("recipe", "blank", "firstSerial", first, "lastSerial", last);
    }

    private static String nextSerial(Station station, String order) {
        Wait.until("it gets a unit", () -> blank(station, order).status() == 202);
        return station.api().verdict(1).get("serial").asText();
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

    private static List<JsonNode> everyRun(Api station) {
        Wait.until(
                "its runs have ended", () -> !station.get("/slots").toString().contains("RUNNING"));
        return station.runs(run -> run);
    }
}
