package io.flashline.line.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.files.Digests;
import io.flashline.rig.Api;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoveryIT {
    @TempDir
    Path folder;

    @Test
    void aKillOrADamagedDatabaseLosesNothingAndRevivesNoToken() throws IOException {
        try (Station demo = Station.demo(folder, "")) {
            Api api = demo.api();
            Web admin = demo.as("admin");
            String token = admin.newToken("read");
            api.provision(1, "cfast", "BEFORE1");
            Wait.until("there is a backup", () -> Files.exists(folder.resolve("backup/database.zip")));
            admin.post("/users/tokens/" + Digests.sha256(token) + "/revoke").expect(204);
            admin.post("/users", "name", "late", "role", "operator").expect(204);
            api.send(
                            "POST",
                            "/work-orders",
                            Map.of("order", "LATE", "part", api.insert(1, "cfast", "AFTER1", 0), "quantity", 2))
                    .expect(201);
            api.run(1, Map.of("order", "LATE"));
            api.start(2, Map.of("part", api.insert(2, "cfast", "CUT1", 60))).expect(202);
            api.awaitActivity(2, "Security erase");
            demo.kill();
            Files.writeString(folder.resolve("journal/journal.log"), "1234abcd run {\"half", StandardOpenOption.APPEND);
            Runnable nothingIsLost = () -> {
                assertThat(api.runs(run -> run.get("serial").asText() + " "
                                + run.get("code").asText("PASS")))
                        .containsExactly("BEFORE1 PASS", "AFTER1 PASS", "CUT1 station-stopped");
                assertThat(api.get("/work-orders/LATE").get("passed").asInt()).isEqualTo(1);
                assertThat(admin.get("/audit").text()).contains("late (operator): saved", "test: revoked");
                assertThat(admin.get("/users").text()).contains("late operator");
                new Api(demo.url(), token).send("GET", "/slots", "").expect(401);
            };
            assertThat(demo.start().console()).doesNotContain("database");
            nothingIsLost.run();
            assertThat(folder.resolve("journal")).isDirectoryContaining("glob:**/torn-*");

            Path database = folder.resolve("database/flashline.mv.db");
            demo.kill();
            Files.writeString(database, "not a database ".repeat(2000));
            assertThat(demo.start().console())
                    .contains("The database was damaged", "rebuilt from the last backup and the journal");
            assertThat(admin.get("/runs").text()).contains("The database was damaged");
            assertThat(folder.resolve("database")).isDirectoryContaining("glob:**.kept-*");
            nothingIsLost.run();

            demo.kill();
            Files.write(database, new byte[0]);
            Files.delete(folder.resolve("backup/database.zip"));
            assertThat(demo.start().console()).contains("rebuilt from the journal");
            nothingIsLost.run();
        }
    }
}
