package io.flashline.hub;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.rig.Api;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Needs;
import io.flashline.rig.Postgres;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.run.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two stations and two hub processes on one real PostgreSQL. */
class HubIT {
    @TempDir
    Path folder;

    @Test
    void theHubEndsWithTheStationsSumThoughItWasDown() throws Exception {
        Needs.that(Postgres.programs().isPresent(), "PostgreSQL is not installed");
        try (Postgres postgres = new Postgres();
                Station hub = postgres.hub(folder.resolve("hub")).start();
                Station second = postgres.hub(folder.resolve("second"))) {
            Web first = hub.commission();
            String ofEast = first.newToken("forward");
            String ofWest = Web.find(
                    "(fl_\\w+)",
                    first.post("/users/tokens", "name", "west", "scopes", "forward", "station", "west")
                            .body());
            for (String route : List.of("poll", "shares", "rows", "filings")) {
                new Api(hub.url(), ofEast).send("POST", "/hub/" + route, "{}").expect(403);
            }
            try (Connection database = DriverManager.getConnection(postgres.url());
                    Statement sql = database.createStatement()) {
                assertThat(sql.executeQuery("select 1 from feed where id = 'user/admin'")
                                .next())
                        .as("the hub's own admin goes to the stations")
                        .isFalse();
            }
            String config = "\nhub: {url: '" + hub.url() + "', token: ";
            assertThat(forward(hub, ofWest, "east"))
                    .as("a token that was made for a station")
                    .isEqualTo(403);
            try (Station east = Station.demo(folder.resolve("east"), "station: east" + config + ofEast + "}");
                    Station west = Station.demo(folder.resolve("west"), "station: west" + config + ofWest + "}")) {
                east.api().provision(1, "cfast", "E001");
                west.api().provision(1, "cactus", "TWIN1");
                Wait.until("the first runs arrive", () -> hub.api().runIds().size() == 2);
                assertThat(forward(hub, ofEast, "north"))
                        .as("a token that was used")
                        .isEqualTo(403);
                assertThat(forward(hub, hub.token, "east"))
                        .as("a station that has a token")
                        .isEqualTo(403);
                hub.kill();
                assertThat(List.of(
                                east.api().provision(1, "forgets-log", "RETEST1"),
                                west.api().provision(1, "cfast", "RETEST1"),
                                east.api().provision(2, "ssd", "TWIN1"),
                                west.api().provision(2, "worn", "W002")))
                        .containsExactly("log-not-kept", "PASS", "PASS", "worn");
                second.token = hub.token;
                second.launch();
                hub.start();
                Wait.until("the rest arrives", () -> hub.api().runIds().size() == 6);
                assertThat(second.ready().api().runIds())
                        .containsExactlyInAnyOrderElementsOf(
                                Stream.concat(east.api().runIds().stream(), west.api().runIds().stream())
                                        .toList());

                JsonNode yield = second.api().get("/yield?by=station");
                for (String count : List.of("passes", "failures")) {
                    assertThat(yield.get(count).asInt())
                            .isEqualTo(east.api().get("/yield").get(count).asInt()
                                    + west.api().get("/yield").get(count).asInt());
                }
                assertThat(Stream.of("units", "firstPassed", "finallyPassed")
                                .map(name -> yield.get(name).asInt()))
                        .as("a pass that did not know of the failure makes no good unit")
                        .containsExactly(4, 2, 2);
                assertThat(hub.api().get("/units/TWIN1").get("conflict").asText())
                        .contains("CactusFlashCard", "C300");
                assertThat(hub.api().get("/units/RETEST1").get("conflict").isNull())
                        .isTrue();
                assertThat(hub.api().get("/stations").at("/0/publicKeys/0").asText())
                        .isEqualTo(Files.readString(east.data.resolve("keys/station.pub")));
                Web admin = new Web(second.url()).signIn("admin", Station.PASSWORD);
                assertThat(admin.get("/yield").text()).contains("east/2", "Serials that are on two cards");
                assertThat(admin.get("/search?serial=RE").text()).contains("east", "west");
                assertThat(admin.get("/stations").text()).contains("Simulated", "east 3", "west 3");
            }
            eachRunCountsOnceWhicheverProcessTakesIt(hub.api(), second.api());
        }
    }

    private int forward(Station hub, String token, String station) throws IOException {
        JsonNode run = new MadeRuns(folder.resolve("scratch"))
                .run("OTHER1", Outcome.PASS, Instant.now())
                .put("station", station);
        return new Api(hub.url(), token).send("POST", "/runs", run).status();
    }

    private void eachRunCountsOnceWhicheverProcessTakesIt(Api one, Api other) throws IOException {
        MadeRuns made = new MadeRuns(folder.resolve("scratch"));
        List<String> runs = IntStream.range(0, 30)
                .mapToObj(i -> made.run("BOTH" + i, Outcome.PASS, Instant.now()).toString())
                .toList();
        Function<Api, Long> send = api -> runs.stream()
                .filter(run -> api.send("POST", "/runs", run).status() == 201)
                .count();
        CompletableFuture<Long> aside = CompletableFuture.supplyAsync(() -> send.apply(other));
        assertThat(send.apply(one) + aside.join()).isEqualTo(30);
        assertThat(one.runIds()).hasSize(36).isEqualTo(other.runIds());
        one.send("POST", "/runs", made.run("LATE1", Outcome.PASS, Instant.now()).put("lot", "late"))
                .expect(201);
        one.send(
                        "POST",
                        "/runs",
                        made.run("LATE1", Outcome.FAIL, Instant.now().minusSeconds(600))
                                .put("lot", "late"))
                .expect(201);
        assertThat(other.get("/yield?lot=late").toString())
                .as("the first run arrived last")
                .startsWith("{\"units\":1,\"firstPassed\":0,\"finallyPassed\":1");
        one.send("POST", "/runs", made.run("REAL1", Outcome.PASS, Instant.now()).put("simulated", false))
                .expect(409);
        assertThat(one.send(
                                "POST",
                                "/runs",
                                made.run("X1", Outcome.PASS, Instant.now()).without("steps"))
                        .expect(400)
                        .json()
                        .get("field")
                        .asText())
                .isEqualTo("steps");
    }
}
