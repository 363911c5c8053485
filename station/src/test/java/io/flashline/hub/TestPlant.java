package io.flashline.hub;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import io.flashline.core.orders.WorkOrder;
import io.flashline.core.store.Filing;
import io.flashline.files.Json;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.rig.Api;
import io.flashline.rig.Cable;
import io.flashline.rig.Listener;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Postgres;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.run.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Real PostgreSQL, two hub processes, an MES, and three stations that join with codes, each over a cable of its own. */
final class TestPlant implements AutoCloseable {
    static final String PART = "BE08TLJF5-3N000-D";
    static final int SLOTS = 8;

    /** East gave out this order's serials up to BG003 before it joined, and the hub has no run of them. */
    static final String BEGUN = "BEGUN";

    private static final List<String> NAMES = List.of("east", "north", "west");

    /** It does what a maker's tool does: the card comes back with the serial. */
    private static final String PREFORMAT = """
            preformat:
              command: [curl, -sf, -X, PUT, -H, 'Authorization: Bearer demo', -H, 'Content-Type: application/json',
                -d, '{"sample": "cfast", "serial": "{serial}"}', 'http://127.0.0.1:%d/api/v1/slots/{slot}/simulated-card']
            """;

    final List<Station> hubs = new ArrayList<>();
    final List<Station> stations = new ArrayList<>();
    final List<Cable> cables = new ArrayList<>();
    final List<String> codes = new ArrayList<>();

    /** By id, the runs that the MES has taken. It rejects the serial REJECT1, and holds the unit HELD1. */
    final Map<String, JsonNode> atMes = new ConcurrentHashMap<>();

    final AtomicInteger deliveries = new AtomicInteger();
    Web admin;

    private final Postgres postgres = new Postgres();
    private final Listener mes = new Listener(this::answer);

    TestPlant() throws IOException {}

    /** The station west stops when the hub is away, and the others mark. East has a run from before it joined. */
    void open(Path folder) throws IOException {
        String toMes =
                "mes: {results: '%1$s/results', orders: '%1$s/orders', validate: '%1$s/validate', secret: whsec_%2$s}"
                        .formatted(mes.url(), "A".repeat(32));
        for (String name : List.of("hub", "second")) {
            hubs.add(new Station(folder.resolve(name), toMes, "hub", postgres.url()));
        }
        admin = hubs.get(0).start().commission();
        hubs.get(1).token = hubs.get(0).token;
        hubs.get(1).launch();
        MadeRuns.store(
                folder.resolve("east"),
                List.of(new MadeRuns(folder.resolve("scratch"))
                        .run("EARLIER1", Outcome.PASS, Instant.now())
                        .put("station", "east")));
        WorkOrder begun = new WorkOrder(BEGUN, PART, 9, null, null, null, "BG001", "BG999", false);
        Filing.append(
                new Journal(new DataFolder(folder.resolve("east"))),
                List.of(new Filing(
                        "order", BEGUN, Instant.now(), Json.tree(Map.of("order", begun, "assigned", "BG003")))));
        for (String name : NAMES) {
            Cable cable = new Cable(hubs.get(0).port, hubs.get(1).port);
            String code = Web.find(
                    "(join-\\w+)",
                    admin.post("/stations/codes", "station", name).expect(200).body());
            Station station = new Station(folder.resolve(name), "", "demo", "--no-history", "--slots", SLOTS);
            Files.writeString(
                    station.data.resolve("station.yaml"),
                    PREFORMAT.formatted(station.port)
                            + "station: %s\nrules: {retests: 1}\nhub: {url: '%s', join: %s, managed: true, block: 40, when-unreachable: %s}"
                                    .formatted(name, cable.url(), code, name.equals("west") ? "stop" : "mark"));
            station.environment.put("FLASHLINE_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
            cables.add(cable);
            codes.add(code);
            stations.add(station);
            station.launch();
        }
        hubs.get(1).ready();
        stations.forEach(Station::ready);
        Wait.until(
                "all have joined",
                () -> stations.stream().allMatch(station -> Files.exists(station.data.resolve("hub/contact"))));
    }

    Api hub() {
        return hubs.get(0).api();
    }

    /** Returns once the station has noticed. */
    void connect(int station, boolean connected) throws IOException {
        if (connected) {
            cables.get(station).mend();
        } else {
            cables.get(station).cut();
        }
        Wait.until(
                "the station notices",
                () -> connected
                        != new Web(stations.get(station).url())
                                .get("/q/health")
                                .body()
                                .contains("hub cannot be followed"));
    }

    @Override
    public void close() throws IOException {
        Stream.concat(stations.stream(), hubs.stream()).forEach(Station::close);
        for (Cable cable : cables) {
            cable.close();
        }
        mes.close();
        postgres.close();
    }

    private void answer(HttpExchange exchange, String body) throws IOException {
        switch (exchange.getRequestURI().getPath()) {
            case "/results" -> {
                JsonNode run = Json.read(body, JsonNode.class);
                boolean rejected = run.get("serial").asText().equals("REJECT1");
                if (!rejected) {
                    atMes.put(run.get("id").asText(), run);
                    deliveries.incrementAndGet();
                }
                Listener.reply(exchange, rejected ? 422 : 204, "");
            }
            case "/validate" ->
                Listener.reply(
                        exchange,
                        200,
                        "{\"ValidationResults\": [{\"Result\": \"%s\"}]}"
                                .formatted(body.contains("HELD1") ? "Failed" : "Passed"));
            case "/orders/FROM-MES" ->
                Listener.reply(exchange, 200, Json.write(Map.of("order", "FROM-MES", "part", PART, "quantity", 3)));
            default -> Listener.reply(exchange, 404, "");
        }
    }
}
