package io.flashline.core.mes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.files.Json;
import io.flashline.rig.Api;
import io.flashline.rig.Listener;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Web;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class MesOrdersIT {
    private static final String PART = "BE08TLJF5-3N000-D";

    @TempDir
    Path folder;

    private volatile int status = 200;
    private volatile String order = order("L1");

    @Test
    void aFetchedOrderFollowsTheMes() throws IOException {
        List<String> asked = new CopyOnWriteArrayList<>();
        try (Listener mes = new Listener((exchange, body) -> {
                    asked.add(exchange.getRequestURI() + " "
                            + exchange.getRequestHeaders().getFirst("Authorization"));
                    Listener.reply(exchange, status, order);
                });
                Station demo = new Station(
                        folder,
                        "mes:\n  orders: " + mes.url() + "/orders?plant=7\n  token: env:MES_TOKEN\n",
                        "demo",
                        "--no-history")) {
            demo.environment.put("MES_TOKEN", "t0ken");
            Web operator = demo.start().as("operator");
            Api api = demo.api();
            operator.scan("DEMO-1").expect(200);
            operator.scan("R-1").expect(200);
            assertThat(asked).containsExactly("/orders/R-1?plant=7 Bearer t0ken");

            order = order("L2");
            operator.scan("R-1").expect(200);
            assertThat(run(api, "CHANGED1").get("lot").asText()).isEqualTo("L2");

            status = 404;
            assertThat(operator.scan("R-1").expect(409).text()).contains("withdrawn");
            assertThat(api.get("/work-orders/R-1").get("state").asText()).isEqualTo("CLOSED");
            api.insert(1, "cfast", "WAITS1", 0);
            api.start(1, Map.of("order", "R-1")).expect(409);

            status = 503;
            assertThat(operator.scan("R-1").expect(409).text()).contains("could not be asked", "503");
            status = 200;
            operator.scan("R-1").expect(200);

            // After a restart no answer is fresh, so the start itself has to ask.
            demo.stop();
            Files.writeString(folder.resolve("station.yaml"), "  when-unreachable: mark\n", StandardOpenOption.APPEND);
            demo.start();
            order = "{\"order\": \"R-1\"}";
            api.insert(1, "cfast", "WAITS2", 0);
            assertThat(api.start(1, Map.of("order", "R-1")).expect(400).body()).contains("cannot be used");
            order = order("L3");
            assertThat(run(api, "CHANGED2").get("lot").asText()).isEqualTo("L3");
            status = 503;
            operator.scan("R-1").expect(200);
            assertThat(run(api, "MARKED1").get("marks").toString()).contains("whether order R-1 still stands");
        }
    }

    private static JsonNode run(Api api, String serial) {
        api.insert(1, "cfast", serial, 0);
        assertThat(api.run(1, Map.of("order", "R-1"))).isEqualTo("PASS");
        return api.verdict(1);
    }

    private static String order(String lot) {
        return Json.write(Map.of("order", "R-1", "part", PART, "quantity", 9, "lot", lot));
    }
}
