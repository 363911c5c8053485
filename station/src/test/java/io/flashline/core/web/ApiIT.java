package io.flashline.core.web;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.rig.Command;
import io.flashline.rig.Description;
import io.flashline.rig.Needs;
import io.flashline.rig.OnDemo;
import io.flashline.rig.Web;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiIT extends OnDemo {

    private static RequestSpecification checked() {
        return given().baseUri(demo.url()).filter(Description.of(demo.url()).filter());
    }

    private static RequestSpecification with(String token) {
        return checked()
                .basePath("/api/v1")
                .header("Authorization", "Bearer " + token)
                .contentType("application/json");
    }

    @Test
    void everyRouteIsDescribedAndNeedsCredentials() {
        Map<String, Map<String, ?>> paths =
                given().baseUri(demo.url()).get("/q/openapi?format=json").path("paths");
        assertThat(paths.keySet())
                .allMatch(path -> path.startsWith("/api/v1/"))
                .contains(
                        "/api/v1/work-orders",
                        "/api/v1/runs",
                        "/api/v1/units/{serial}",
                        "/api/v1/slots",
                        "/api/v1/parts",
                        "/api/v1/recipes",
                        "/api/v1/yield");
        paths.forEach((path, methods) -> methods.keySet().forEach(method -> {
            String concrete = path.replaceAll("\\{\\w+}", "1");
            checked().request(method, concrete).then().statusCode(401).contentType(Problems.PROBLEM_JSON);
            with("wrong").basePath("").request(method, concrete).then().statusCode(401);
        }));
        given().baseUri(demo.url()).get("/q/swagger-ui/").then().statusCode(200);
    }

    @Test
    void aUnitHasItsRunsBaselineAndCertificate() throws IOException {
        String serial = "A/B %<i>(1)";
        demo.api().run(1, Map.of("part", demo.api().insert(1, "cfast", serial, 0), "lot", "Партия 東"));
        JsonPath unit = with("demo")
                .get("/units/{serial}", serial)
                .then()
                .statusCode(200)
                .extract()
                .jsonPath();
        assertThat(List.of(unit.getString("outcome"), unit.getString("partNumber"), unit.getString("runs[0].serial")))
                .containsExactly("PASS", PART, serial);
        assertThat(unit.getInt("baseline.readings.find { it.name == 'life-left' }.value"))
                .isEqualTo(100);
        assertThat(with("demo").get("/runs").<List<String>>path("runs.id")).contains(unit.getString("runs[0].id"));
        try (PDDocument pdf = Loader.loadPDF(
                with("demo").get("/units/{serial}/certificate", serial).asByteArray())) {
            assertThat(new PDFTextStripper().getText(pdf))
                    .contains(
                            "provisioning and sanitization",
                            "SIMULATED",
                            serial,
                            "Партия",
                            "Delkin Devices",
                            "Sanitization class clear",
                            "markers were gone");
        }
        assertThat(demo.as("operator").get(Query.path("/units", serial)).body())
                .contains("A/B %&lt;i&gt;(1)")
                .doesNotContain("<i>");
        demo.api().provision(1, "worn", "WORN1");
        with("demo").get("/units/WORN1/certificate").then().statusCode(409);
        with("demo").get("/units/NOBODY").then().statusCode(404).contentType(Problems.PROBLEM_JSON);
        assertThat(given().baseUri(demo.url()).get("/q/metrics").asString())
                .containsPattern("flashline_runs_total\\{outcome=\"fail\"} 1")
                .contains(
                        "flashline_step_seconds_sum{step=\"erase\"}",
                        "flashline_slots{state=\"done\"}",
                        "flashline_disk_free_bytes",
                        "flashline_outbox_backlog 0");
        assertThat(given().baseUri(demo.url()).get("/q/health").<List<String>>path("checks.status"))
                .hasSizeGreaterThan(3)
                .containsOnly("UP");
    }

    @Test
    void theCursorSkipsNothingWhenSlotsFinishAtOnce() {
        long next = demo.api().runIds().size();
        IntStream.rangeClosed(2, 16).forEach(slot -> demo.api().insert(slot, "cfast", "C" + (100 + slot), 1));
        IntStream.rangeClosed(2, 16)
                .forEach(slot -> demo.api().start(slot, Map.of("part", PART)).expect(202));
        List<String> seen = new ArrayList<>();
        for (long deadline = System.nanoTime() + Duration.ofMinutes(1).toNanos();
                seen.size() < 15 && System.nanoTime() < deadline; ) {
            JsonNode page = demo.api().get("/runs?limit=2&after=" + next);
            page.get("runs").forEach(run -> seen.add(run.get("serial").asText()));
            next = page.get("next").asLong();
        }
        assertThat(seen).hasSize(15).doesNotHaveDuplicates();
    }

    @Test
    void ordersAreIdempotent() {
        String order = "{\"order\": \"WO/1\", \"part\": \"kc8gf-x00s\", \"quantity\": 5, \"due\": \"2026-12-31\"}";
        with("demo").body(order).post("/work-orders").then().statusCode(201);
        with("demo").body(order).post("/work-orders").then().statusCode(200);
        with("demo").body(order.replace("5,", "6,")).post("/work-orders").then().statusCode(409);
        with("demo").post("/work-orders/{order}/close", "WO/1").then().statusCode(200);
        with("demo").post("/work-orders/{order}/close", "WO/1").then().statusCode(200);
        assertThat(with("demo")
                        .body(order.replace("5,", "6,"))
                        .put("/work-orders/{order}", "WO/1")
                        .jsonPath()
                        .getMap(""))
                .containsEntry("quantity", 6)
                .containsEntry("state", "CLOSED")
                .containsEntry("part", "KC8GF-X00S")
                .containsEntry("due", "2026-12-31");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/work-orders | {'order':'1','quantity':1} | part",
                "/work-orders | {'order':'1','part':'KC8GF-X00S'} | quantity",
                "/work-orders | {'order':'1','part':'KC8GF-X00S','quantity':1.5} | quantity",
                "/work-orders | {'order':'1','part':'X','quantity':1} | part",
                "/work-orders | {'order':'1','part':'KC8GF-X00S','quantity':1,'due':'soon'} | due",
                "/work-orders | {'order':'1','part':'KC8GF-X00S','quantity':1,'recipe':'ful'} | recipe",
                "/work-orders | {'order':'1','part':'KC8GF-X00S','quantity':1,'lott':'1'} | lott",
                "/work-orders | {'order':'1','part':'KC8GF-X00S','quantity':3,'firstSerial':'A1','lastSerial':'A2'} | lastSerial",
                "/slots/16/start | {'operator':' '} | operator",
                "/slots/16/start | {'operator':'token:other'} | operator",
                "/slots/16/start | {'operator':'a\\nb'} | operator",
                "/work-orders | [1 |",
                "/work-orders | |",
                "/runs?limit=0 | GET | limit",
                "/runs?limit=99999999999 | GET | limit",
                "/runs?afer=1 | GET | afer",
                "/work-orders?page=-1 | GET | page",
                "/runs?after=x | GET | after",
                "/yield?from=yesterday | GET | from",
                "/yield?by=colour | GET | by",
                "/yield?lots=1 | GET | lots"
            },
            quoteCharacter = '`')
    void anInvalidRequestNamesTheField(String path, String body, String field) {
        Response problem = "GET".equals(body)
                ? with("demo").get(path)
                : with("demo").body(body == null ? "" : body.replace('\'', '"')).post(path);
        problem.then().statusCode(400).contentType(Problems.PROBLEM_JSON);
        assertThat(problem.<String>path("field")).isEqualTo(field);
    }

    @Test
    void everyRouteThatReadsAnswersAsDescribed() {
        demo.api().provision(1, "cactus", "READ1");
        for (String path : List.of(
                "/work-orders?page=",
                "/work-orders/DEMO-1",
                "/slots",
                "/slots/1?ignored=1",
                "/parts",
                "/parts/" + PART,
                "/recipes",
                "/recipes/production",
                "/runs?after=&limit=",
                "/runs/" + with("demo").get("/slots/1").path("lastRun.id"),
                "/yield?by=Slot&period=hour",
                "/yield?lot=none&by=",
                "/stations")) {
            with("demo").get(path).then().statusCode(200);
        }
        for (String folder : List.of("/work-orders", "/slots", "/parts", "/recipes", "/runs")) {
            with("demo").get(folder + "/none").then().statusCode(404);
        }
        with("demo").post("/slots/1/abort").then().statusCode(409);
        with("demo").delete("/slots/1/simulated-card").then().statusCode(204);
        with("demo").body("{}").post("/slots/1/start").then().statusCode(409);
        with("demo").body("{}").post("/runs").then().statusCode(403);
    }

    @ParameterizedTest
    @CsvSource({
        "/yield, /yield, 403",
        "/stations, /stations, 403",
        "/work-orders, /orders, 200",
        "/runs, /runs, 200",
        "/parts, /parts, 200",
        "/recipes, /recipes, 200",
        "/slots, /, 200"
    })
    void aRouteHasTheGuardOfItsPage(String route, String page, int forAnOperator) {
        Web operator = demo.as("operator");
        operator.get(page).expect(forAnOperator);
        operator.get("/api/v1" + route).expect(forAnOperator);
        demo.as("supervisor").get("/api/v1" + route).expect(200);
    }

    @Test
    void aRunNamesItsOperatorAndTheAuditLogNamesTheToken() {
        String token = demo.as("admin").newToken("slots");
        Map<String, String> request = Map.of("part", PART, "operator", " Doe, Zoë ");
        with(token)
                .body(Map.of("sample", "cfast"))
                .put("/slots/1/simulated-card")
                .then()
                .statusCode(200);
        with(token).body(request).post("/slots/1/start").then().statusCode(202);
        assertThat(demo.api().verdict(1).get("operator").asText()).isEqualTo("Doe, Zoë");
        with(token).body(request).post("/slots/1/start").then().statusCode(409);
        assertThat(demo.as("supervisor").get("/audit").text())
                .containsOnlyOnce("token:test start slot 1, for operator Doe, Zoë");
        assertThat(with("demo").queryParam("operator", "Doe, Zoë").get("/yield").<Integer>path("units"))
                .isEqualTo(1);

        with(token)
                .body(Map.of("sample", "cfast"))
                .put("/slots/1/simulated-card")
                .then()
                .statusCode(200);
        with(token).body(Map.of("part", PART)).post("/slots/1/start").then().statusCode(202);
        assertThat(demo.api().verdict(1).get("operator").asText()).isEqualTo("token:test");
    }

    @Test
    void aBrokenCatalogIsTheStationsFault() throws IOException {
        Path file = Files.writeString(folder.resolve("catalog/site.yaml"), "parts: [");
        try {
            assertThat(with("demo")
                            .get("/parts")
                            .then()
                            .statusCode(503)
                            .extract()
                            .asString())
                    .contains("site.yaml, line 1");
            given().baseUri(demo.url()).get("/q/health/ready").then().statusCode(503);
        } finally {
            Files.delete(file);
        }
    }

    @Test
    void limitsAreStated() {
        assertThat(with("demo")
                        .body(" ".repeat(70_000))
                        .post("/work-orders")
                        .then()
                        .statusCode(413)
                        .extract()
                        .asString())
                .contains("64 KiB");
        assertThat(demo.as("operator").scan("X".repeat(2001)).text()).contains("2,000 characters");
        assertThat(demo.as("supervisor")
                        .upload("/orders/import", "big.csv", new byte[(10 << 20) + 1], false)
                        .text())
                .contains("10 MiB");
    }

    @Test
    void theGuidesExamplesRun() throws IOException {
        Needs.tools("curl");
        List<String> examples = Pattern.compile("(?s)```sh\n(.*?)```")
                .matcher(Files.readString(Command.ROOT.resolve("docs/api.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        String printed = Command.must(
                "env",
                "-C",
                folder,
                "bash",
                "-ec",
                String.join("", examples).replace("http://127.0.0.1:8080", demo.url()));
        assertThat(printed)
                .contains("\"serial\":\"GUIDE0001\"", "\"firstPassYield\":1.0", "\"state\":\"CLOSED\",\"passed\":1");
        assertThat(folder.resolve("GUIDE0001.pdf")).isNotEmptyFile();
    }
}
