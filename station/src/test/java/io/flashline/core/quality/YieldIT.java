package io.flashline.core.quality;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.flashline.catalog.Measurement;
import io.flashline.files.Json;
import io.flashline.rig.Api;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Web;
import io.flashline.run.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A small history, with its figures worked out by hand. */
@Slow
class YieldIT {
    @TempDir
    Path folder;

    @Test
    void figuresEqualThoseWorkedOutHere() throws IOException {
        MadeRuns made = new MadeRuns(folder.resolve("scratch"));
        List<JsonNode> runs = new ArrayList<>();
        // The clocks go back in the night of 24 October. Before G's retest, someone set the station's clock back.
        for (String line : """
        A1 PASS    24T08:10 1
        B1 FAIL    24T08:20 1
        B1 PASS    24T08:30 2
        C1 ABORTED 24T08:40 2
        C1 PASS    24T09:10 2
        D1 ERROR   24T09:20 1
        E1 FAIL    25T04:30 2
        E1 PASS    25T08:00 1
        F1 PASS    25T08:10 1
        F1 FAIL    25T08:20 1
        G1 FAIL    25T08:50 2
        G1 PASS    25T08:30 1
        H1 FAIL    25T08:40 2
        H1 ABORTED 25T08:55 2
        """.lines().toList()) {
            String[] run = line.split(" +");
            runs.add(made.run(run[0], Outcome.valueOf(run[1]), Instant.parse("2026-10-" + run[2] + ":00Z"))
                    .put("slot", run[3])
                    .put("lot", "=1+1"));
        }
        runs.add(made.run("I1", Outcome.PASS, Instant.parse("2026-10-25T08:00:00Z"))
                .put("kind", "CHECK"));
        runs.add(runs.get(0));
        // Only B and C have this reading, and A is the lot's first unit.
        for (int run : List.of(2, 4)) {
            runs.get(run)
                    .<ArrayNode>withArray("/baseline/readings")
                    .add(Json.tree(Measurement.of("late-comer", run, "")));
        }
        MadeRuns.store(folder.resolve("data"), runs);

        try (Station demo = Station.demo(
                folder.resolve("data"), "time-zone: Europe/Berlin\nshifts: {day: '06:00', night: '22:00'}")) {
            // First passes: A, C, F. In the end: A, B, C, E, G. Six passes in four clock hours.
            JsonNode all = demo.api().get("/yield?by=slot");
            assertThat(figures(all)).isEqualTo("7 3 5 errors 1 aborts 2");
            assertThat(all.get("firstPassYield").asDouble()).isEqualTo(3.0 / 7);
            assertThat(all.get("finalYield").asDouble()).isEqualTo(5.0 / 7);
            assertThat(all.get("unitsPerHour").asDouble()).isEqualTo(1.5);
            assertThat(all.get("groups").valueStream().map(YieldIT::figures))
                    .containsExactly("3 2 2 errors 1 aborts 0", "4 1 3 errors 0 aborts 2");
            assertThat(all.at("/codes/0").toString()).contains("worn", "\"runs\":5");
            // 04:30 UTC is 05:30 in winter time, so E is still in the night shift of the 24th, and its retest is no
            // first pass.
            assertThat(all.get("periods").valueStream().map(YieldIT::figures))
                    .containsExactly("4 2 4 errors 1 aborts 1", "3 1 1 errors 0 aborts 1");
            assertThat(figures(demo.api().get("/yield?shift=night"))).isEqualTo("1 0 1 errors 0 aborts 0");
            assertThat(figures(demo.api().get("/yield?from=2026-10-25&to=2026-10-25&slot=2")))
                    .isEqualTo("2 0 1 errors 0 aborts 1");

            Web supervisor = demo.as("supervisor");
            assertThat(supervisor.get("/yield?from=").text()).contains("42.8% First-pass yield", "71.4% Final yield");
            supervisor.get("/yield?lot=1T2651Z").expect(200);
            assertThat(supervisor.get("/lot?lot=%3D1%2B1").text()).contains("Late comer");
            assertThat(supervisor.get("/runs?show=first-failed").text())
                    .contains("4 found", " B1 ", " E1 ", " G1 ", " H1 ");
            assertThat(supervisor.get("/runs.csv?show=still-failed").body().lines())
                    .hasSize(3)
                    .last()
                    .asString()
                    .contains("\"F1\"", "\"'=1+1\"");
        }
    }

    @Test
    void yieldOrdersAndUnitsAgreeOnWhatIsGood() throws IOException {
        MadeRuns made = new MadeRuns(folder.resolve("scratch"));
        Instant at = Instant.now();
        List<JsonNode> runs = new ArrayList<>();
        runs.add(wrongLabel(made.run("RELABELLED1", Outcome.FAIL, at)));
        List<String> serials = List.of("RELABELLED1", "MISREAD1", "ERASED1", "FAILED1", "MOVED1");
        serials.forEach(serial -> runs.add(made.run(serial, Outcome.PASS, at).put("order", "DEMO-1")));
        runs.add(wrongLabel(made.run("MISREAD1", Outcome.FAIL, at)));
        runs.add(made.run("ERASED1", Outcome.ABORTED, at).put("kind", "TOOL"));
        runs.add(made.run("FAILED1", Outcome.FAIL, at).put("wrote", false));
        runs.add(made.run("MOVED1", Outcome.PASS, at).put("order", "DEMO-2"));
        MadeRuns.store(folder.resolve("data"), runs);

        try (Station demo = Station.demo(folder.resolve("data"), "")) {
            Api api = demo.api();
            assertThat(figures(api.get("/yield"))).isEqualTo("5 5 3 errors 0 aborts 0");
            assertThat(serials.stream()
                            .map(serial ->
                                    api.get("/units/" + serial).get("outcome").asText()))
                    .containsExactly("PASS", "PASS", "null", "FAIL", "PASS");
            assertThat(Stream.of("DEMO-1", "DEMO-2")
                            .map(order -> api.get("/work-orders/" + order)
                                    .get("passed")
                                    .asInt()))
                    .containsExactly(2, 1);
            JsonNode neverBuilt = api.get("/yield?part=BE16TLJF5-3N000-D");
            assertThat(Stream.of("firstPassYield", "failures", "wrongLabels")
                            .map(name -> neverBuilt.get(name).asText()))
                    .containsExactly("null", "0", "2");
            Web supervisor = demo.as("supervisor");
            assertThat(supervisor.get("/yield").text()).contains("2 Wrong labels", "60.0% Final yield");
            assertThat(supervisor.get("/runs?show=still-failed").text()).contains("2 found", "ERASED1", "FAILED1");
        }
    }

    private static JsonNode wrongLabel(ObjectNode run) {
        return run.put("code", "wrong-part").put("wrote", false).put("partNumber", "BE16TLJF5-3N000-D");
    }

    private static String figures(JsonNode of) {
        return "%s %s %s errors %s aborts %s"
                .formatted(
                        of.get("units"),
                        of.get("firstPassed"),
                        of.get("finallyPassed"),
                        of.get("errors"),
                        of.get("aborts"));
    }
}
