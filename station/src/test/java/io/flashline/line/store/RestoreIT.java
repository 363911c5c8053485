package io.flashline.line.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.files.Folders;
import io.flashline.journal.DataFolder;
import io.flashline.rig.Api;
import io.flashline.rig.Command;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.run.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class RestoreIT {
    @TempDir
    Path folder;

    @Test
    void restoreBringsBackALostDiskWithoutItsTokens() throws IOException {
        Path data = folder.resolve("data");
        Path backup = folder.resolve("other disk");
        try (Station demo = Station.demo(data, "backup: {folder: '" + backup + "', every: 1s}")) {
            demo.api().provision(1, "cfast", "SAVED1");
            Wait.until(
                    "the backup has the run",
                    () -> backup.resolve("journal.log").toFile().length()
                                    == data.resolve("journal/journal.log")
                                            .toFile()
                                            .length()
                            && Files.exists(backup.resolve("keys/station.key"))
                            && Files.exists(backup.resolve("database.zip")));
            assertThat(Command.flashline("restore", "--data", data).err()).contains("A station is running");
            demo.stop();
            String key = Files.readString(data.resolve("keys/station.key"));
            for (String lost : List.of("journal", "database", "keys", "catalog")) {
                Folders.deleteTree(data.resolve(lost));
            }
            assertThat(Command.flashline("demo", "--data", data, "--port", 0).err())
                    .contains("flashline restore");
            assertThat(Command.must(Command.LAUNCHER, "restore", backup, "--data", data))
                    .contains("every token and sign-in is revoked");
            assertThat(demo.start().as("supervisor").get("/units/SAVED1").text())
                    .contains("PASS");
            demo.api().send("GET", "/slots", "").expect(401);
            assertThat(data.resolve("keys/station.key")).hasContent(key);
        }
    }

    @Test
    void afterARestoreAnOrderWithARangeWaitsForItsNextSerial() throws IOException {
        Path data = folder.resolve("data");
        try (Station demo = Station.demo(data, "")) {
            String part = demo.api().insert(1, "cfast", "AB005", 0);
            demo.api()
                    .send(
                            "POST",
                            "/work-orders",
                            Map.of(
                                    "order",
                                    "R",
                                    "part",
                                    part,
                                    "quantity",
                                    5,
                                    "firstSerial",
                                    "AB001",
                                    "lastSerial",
                                    "AB009"))
                    .expect(201);
            demo.stop();
            Command.must(Command.LAUNCHER, "backup", "--data", data);
            Folders.deleteTree(data.resolve("journal"));
            assertThat(Command.must(Command.LAUNCHER, "restore", "--data", data))
                    .contains("wait for their next serial");

            Web admin = demo.start().as("admin");
            Api api = new Api(demo.url(), admin.newToken("read", "orders", "slots"));
            api.insert(1, "cfast", "AB005", 0);
            assertThat(api.start(1, Map.of("order", "R")).expect(409).body()).contains("must give the next one");
            assertThat(api.get("/work-orders/R/stop").get("stopped").asBoolean())
                    .isTrue();
            assertThat(admin.get("/orders/stop?order=R").text()).contains("Records were lost");
            api.send("POST", "/work-orders/R/next-serial", Map.of("serial", "XY1"))
                    .expect(400);
            api.send("POST", "/work-orders/R/next-serial", Map.of("serial", "AB005"))
                    .expect(200);
            assertThat(api.run(1, Map.of("order", "R"))).isEqualTo("PASS");
            assertThat(Files.readString(data.resolve("journal/journal.log"))).contains("\"assigned\":\"AB004\"");
        }
    }

    @Test
    void restoreMendsEachCopyFromTheOtherAndTakesNoStrangersBackup() throws IOException {
        Path data = folder.resolve("data");
        try (Station demo = Station.demo(data, "backup: {every: 1s}")) {
            List.of("ROT1", "ROT2", "ROT3").forEach(serial -> demo.api().provision(1, "cfast", serial));
            Path journal = data.resolve("journal/journal.log");
            Path copy = data.resolve("backup/journal.log");
            Wait.until(
                    "the backup is whole",
                    () -> copy.toFile().length() == journal.toFile().length()
                            && Files.exists(data.resolve("backup/database.zip")));
            demo.stop();
            String whole = Files.readString(journal);
            Files.writeString(journal, whole.replace("ROT1", "R0T1"));
            Files.writeString(copy, whole.replace("ROT2", "R\nT2"));
            Files.delete(data.resolve("catalog/practice.yaml"));
            assertThat(Command.must(Command.LAUNCHER, "restore", "--data", data))
                    .doesNotContain("revoked");
            assertThat(Files.readString(journal)).startsWith(whole);
            assertThat(demo.start().api().runs(run -> run.get("serial").asText()))
                    .containsExactly("ROT1", "ROT2", "ROT3");
            demo.api().get("/parts/PRACTICE-32M");
        }
        new DataFolder(folder.resolve("real")).claim(false);
        assertThat(Command.flashline("restore", data.resolve("backup"), "--data", folder.resolve("real"))
                        .err())
                .contains("never mix");
        MadeRuns.store(
                folder.resolve("other"),
                List.of(new MadeRuns(folder.resolve("scratch")).run("OWN1", Outcome.PASS, Instant.now())));
        assertThat(Command.flashline("restore", data.resolve("backup"), "--data", folder.resolve("other"))
                        .err())
                .contains("has runs of its own");
    }
}
