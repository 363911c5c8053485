package io.flashline.core.mes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.standardwebhooks.Webhook;
import com.sun.net.httpserver.HttpExchange;
import io.flashline.disk.Pause;
import io.flashline.rig.Api;
import io.flashline.rig.Listener;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.run.Outcome;
import java.net.http.HttpHeaders;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class MesIT {
    private static final String SECRET =
            "whsec_" + Base64.getEncoder().encodeToString("thirty-two bytes for the webhook".getBytes(UTF_8));

    @TempDir
    Path folder;

    @Test
    void aFlakyMesEndsWithEveryRunThoughTheStationIsKilled() throws Exception {
        Map<String, Set<String>> bodiesById = new ConcurrentHashMap<>();
        Set<String> taken = ConcurrentHashMap.newKeySet();
        List<String> complaints = new CopyOnWriteArrayList<>();
        AtomicInteger calls = new AtomicInteger();
        AtomicBoolean picky = new AtomicBoolean(true);
        try (Listener mes = new Listener((exchange, body) -> {
                    String id = exchange.getRequestHeaders().getFirst("webhook-id");
                    bodiesById
                            .computeIfAbsent(id, unused -> ConcurrentHashMap.newKeySet())
                            .add(body);
                    verify(exchange, body, complaints);
                    switch (picky.get() && body.contains("POISON") ? -1 : calls.getAndIncrement() % 9) {
                        case -1 -> Listener.reply(exchange, 422, "no such route");
                        case 1 -> Pause.of(Duration.ofSeconds(2));
                        case 3 -> Listener.reply(exchange, 500, "");
                        case 5 -> exchange.close();
                        case 7 -> {
                            exchange.getResponseHeaders().add("Retry-After", "1");
                            Listener.reply(exchange, 429, "");
                        }
                        default -> {
                            taken.add(id);
                            Listener.reply(exchange, 204, "");
                        }
                    }
                });
                Station demo = Station.demo(
                        folder, "mes: {results: '" + mes.url() + "', secret: '" + SECRET + "', timeout: 1s}")) {
            Api api = demo.api();
            api.provision(1, "worn", "POISON1");
            for (int life = 0; life < 2; life++) {
                for (int slot = 1; slot <= 4; slot++) {
                    api.provision(slot, "cfast", "M" + life + "0" + slot);
                }
                api.start(5, Map.of("part", api.insert(5, "cfast", "CUT" + life, 60)))
                        .expect(202);
                api.awaitActivity(5, "Security erase");
                demo.kill();
                demo.start();
            }
            MadeRuns.store(
                    folder,
                    List.of(new MadeRuns(folder.resolve("scratch"))
                            .run("FROM-A-COMMAND", Outcome.PASS, Instant.now())));
            Wait.until("all but the rejected one are taken", () -> taken.size() == 11);
            Web supervisor = demo.as("supervisor");
            Wait.until(
                    "the reason is shown",
                    () -> supervisor
                            .get("/outbox")
                            .text()
                            .matches(".* 1 waiting.*POISON1.*Rejected: HTTP 422 no such route.*"));
            picky.set(false);
            supervisor.post("/outbox/resend").expect(204);
            Wait.until("it is taken too", () -> taken.size() == 12);
            assertThat(taken).containsExactlyInAnyOrderElementsOf(api.runIds());
            assertThat(calls.get()).isGreaterThan(12);
            bodiesById.forEach((id, bodies) ->
                    assertThat(bodies).singleElement().asString().contains("\"id\":\"" + id + "\""));
            assertThat(complaints).isEmpty();
        }
    }

    @Test
    void asksTheMesAndWaitsAsLongAsItSays() throws Exception {
        List<Map.Entry<Long, String>> results = new CopyOnWriteArrayList<>();
        List<String> complaints = new CopyOnWriteArrayList<>();
        try (Listener mes = new Listener((exchange, body) -> {
                    switch (exchange.getRequestURI().getPath()) {
                        case "/orders/WO 9" ->
                            Listener.reply(
                                    exchange,
                                    200,
                                    "{\"order\": \"WO 9\", \"part\": \"BE08TLJF5-3N000-D\", \"quantity\": 9, \"customer\": 1}");
                        case "/validate" ->
                            Listener.reply(
                                    exchange,
                                    body.contains("DOWN") ? 503 : 200,
                                    body.contains("VAGUE")
                                            ? "{}"
                                            : "{\"ValidationResults\": [{\"Result\": \""
                                                    + (body.contains("SCRAP") ? "Failed" : "Passed")
                                                    + "\", \"Message\": \"was scrapped\"}]}");
                        case "/results" -> {
                            verify(exchange, body, complaints);
                            results.add(Map.entry(System.nanoTime(), body));
                            exchange.getResponseHeaders().add("Retry-After", "4");
                            Listener.reply(exchange, results.size() == 1 ? 429 : 200, "");
                        }
                        default -> Listener.reply(exchange, 404, "");
                    }
                });
                Station demo = Station.demo(
                        folder,
                        "mes:\n  results: %s/results\n  format: cfx\n  secret: %s\n  orders: %1$s/orders\n  validate: %1$s/validate\n"
                                .formatted(mes.url(), SECRET))) {
            Web operator = demo.as("operator");
            assertThat(operator.scan("WO 8").expect(400).text()).contains("not known");
            assertThat(operator.scan("WO 9").expect(200).text()).startsWith("Order WO 9");
            assertThat(Stream.of("FINE1", "SCRAP1", "DOWN1", "VAGUE1")
                            .map(serial -> demo.api().provision(1, "cfast", serial)))
                    .containsExactly("PASS", "mes-refused", "mes-unreachable", "mes-refused");
            assertThat(demo.api().get("/units/SCRAP1").toString()).contains("was scrapped", "\"erase\":null");
            Wait.until("all are delivered", () -> results.size() == 5);
            assertThat(Duration.ofNanos(results.get(1).getKey() - results.get(0).getKey()))
                    .isGreaterThanOrEqualTo(Duration.ofSeconds(4));
            assertThat(results.get(0).getValue())
                    .contains(
                            "\"RecipeName\":\"production\"",
                            "\"TestMethod\":\"Automated\"",
                            "\"Measurements\":[{\"$type\":\"CFX.Structures.NumericMeasurement, CFX\",",
                            "\"UnitIdentifier\":\"FINE1\",\"UnitPositionNumber\":1,\"OverallResult\":\"Passed\"",
                            "\"TestName\":\"erase\"");
            assertThat(complaints).isEmpty();

            demo.stop();
            Files.writeString(folder.resolve("station.yaml"), "  when-unreachable: mark\n", StandardOpenOption.APPEND);
            assertThat(demo.start().api().provision(1, "cfast", "DOWN1")).isEqualTo("PASS");
            assertThat(demo.api().verdict(1).at("/marks/0").asText()).contains("could not be asked", "503");
            assertThat(demo.api().provision(1, "cfast", "VAGUE2")).isEqualTo("mes-refused");
            assertThat(demo.api().verdict(1).get("wrote").asBoolean()).isFalse();
        }
    }

    private static void verify(HttpExchange exchange, String body, List<String> complaints) {
        try {
            new Webhook(SECRET)
                    .verify(
                            body,
                            HttpHeaders.of(exchange.getRequestHeaders(), (name, value) -> true)
                                    .map());
        } catch (Exception e) {
            complaints.add(e.toString());
        }
    }
}
