package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.disk.Pause;
import io.flashline.files.Json;
import io.flashline.rig.Api;
import io.flashline.rig.FakeClock;
import io.flashline.rig.Listener;
import io.flashline.rig.Needs;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class ClockIT {
    @Test
    void aCorrectionStopsNothingAndAYearDoesUntilItIsConfirmed(@TempDir Path folder) throws IOException {
        Needs.that(FakeClock.isInstalled(), "libfaketime is not installed");
        FakeClock clock = new FakeClock(folder.resolve("clock"));
        Set<String> atMes = ConcurrentHashMap.newKeySet();
        try (Listener mes = new Listener((exchange, body) -> {
                    atMes.add(Json.read(body, JsonNode.class).get("serial").asText());
                    exchange.sendResponseHeaders(204, -1);
                });
                Station demo = new Station(
                        folder.resolve("data"),
                        "backup: {every: 1s}\nmes: {results: '%s', secret: whsec_%s}"
                                .formatted(mes.url(), "A".repeat(32)),
                        "demo",
                        "--no-history")) {
            clock.useIn(demo);
            Api api = demo.start().api();
            Web supervisor = demo.as("supervisor");
            assertThat(api.provision(1, "cfast", "T1")).isEqualTo("PASS");

            clock.set(Duration.ofHours(-1));
            Pause.of(Duration.ofSeconds(2));
            assertThat(api.provision(1, "cfast", "T2")).isEqualTo("PASS");
            assertThat(Instant.parse(api.verdict(1).get("finishedAt").asText()))
                    .isBefore(Instant.now().minusSeconds(3000));
            long journal = demo.data.resolve("journal/journal.log").toFile().length();
            Wait.until(
                    "the MES and the backup have it",
                    () -> atMes.contains("T2")
                            && demo.data.resolve("backup/journal.log").toFile().length() >= journal);

            clock.set(Duration.ofDays(-365));
            Wait.until("it says so", () -> supervisor.get("/runs").text().contains("The clock is far behind"));
            Map<String, String> start = Map.of("part", api.insert(1, "cfast", "T3", 0));
            assertThat(api.start(1, start).expect(409).body()).contains("The clock is far behind");
            demo.as("operator").post("/clock").expect(403);
            supervisor.post("/clock").expect(204);
            assertThat(api.run(1, start)).isEqualTo("PASS");
            assertThat(supervisor.get("/audit").text()).contains("confirmed as", "whole and unchanged");
        }
    }
}
