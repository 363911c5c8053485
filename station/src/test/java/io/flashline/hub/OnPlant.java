package io.flashline.hub;

import io.flashline.disk.Pause;
import io.flashline.rig.Api;
import io.flashline.rig.Needs;
import io.flashline.rig.Postgres;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** One plant for all of a class's tests. The last ones kill every process, so they go in order. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class OnPlant {
    static final String PART = TestPlant.PART;

    @TempDir
    static Path folder;

    static TestPlant plant;
    static Station east;
    static Station north;
    static Station west;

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

    /** Once the hub has the run, as it would by the time a card is carried to another station. */
    static String provision(Station station, String sample, String serial) {
        String result = station.api().provision(1, sample, serial);
        String id = station.api().verdict(1).get("id").asText();
        if (!serial.startsWith("AWAY")) {
            Wait.until(
                    "the hub has the run",
                    () -> plant.hub().send("GET", "/runs/" + id, "").status() == 200);
        }
        return result;
    }

    static boolean atMes(String serial) {
        return plant.atMes.values().stream()
                .anyMatch(run -> run.get("serial").asText().equals(serial));
    }

    static int passed(Api api, String order) {
        Pause.of(Duration.ofMillis(200));
        return api.get("/work-orders/" + order).get("passed").asInt();
    }

    static void order(String number, int quantity, Map<String, Object> more) {
        plant.hub()
                .send("POST", "/work-orders", workOrder(number, quantity, more))
                .expect(201);
    }

    static Map<String, Object> workOrder(String number, int quantity, Map<String, Object> more) {
        Map<String, Object> order = new HashMap<>(more);
        order.putAll(Map.of("order", number, "part", PART, "quantity", quantity));
        return order;
    }
}
