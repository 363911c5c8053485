package io.flashline.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.bench.Soak;
import io.flashline.files.Digests;
import io.flashline.files.Folders;
import io.flashline.journal.DataFolder;
import io.flashline.rig.Api;
import io.flashline.rig.Bridge;
import io.flashline.rig.Command;
import io.flashline.rig.Loop;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Needs;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.run.Outcome;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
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

    @Test
    void sigtermLetsAnEraseFinishAndAPowerCutsPasswordGoesOnInsertion() throws IOException {
        Needs.loopDevices();
        Needs.tools("gcc");
        try (Bridge bridge = Bridge.with(folder, Model.F300, "TERM1");
                Station station = Station.serving(Bridge.dataFolder(folder.resolve("data")), List.of(bridge.loop), "")
                        .start()) {
            station.commission();
            bridge.seat(CardSpec.of(Model.F300, "F300", "TERM1", Bridge.SECTORS).erasingIn(Duration.ofSeconds(3)));
            station.api().start(1, Map.of("part", "F300")).expect(202);
            Wait.until(
                    "the erase is under way",
                    () -> bridge.heard.stream().anyMatch(request -> request.cdb()[14] == (byte) 0xF4));
            station.stop();
            assertThat(bridge.card().hasPassword()).isFalse();
            assertThat(station.start().api().runs(run -> run.get("message").asText()))
                    .containsExactly("The station was shut down during this run.");

            bridge.wire = task -> {
                if (task.command() == 0xF4) {
                    station.kill();
                }
                return station.isAlive();
            };
            station.api().start(1, Map.of("part", "F300"));
            Wait.until("the station is dead", () -> !station.isAlive());
            bridge.loop.replug(bridge.card()::powerCycle);
            assertThat(bridge.card().hasPassword()).isTrue();
            bridge.wire = task -> true;
            station.start();
            Wait.until("the card is open", () -> !bridge.card().hasPassword());
            assertThat(station.api().run(1, Map.of("part", "F300"))).isEqualTo("PASS");
            assertThat(Command.run(Bridge.environment(), Command.LAUNCHER, "doctor", "--data", station.data)
                            .out())
                    .containsPattern("ok +slot 1 +/dev/loop\\d+ takes ATA commands");
        }
    }

    @Test
    void aSlotWaitsForUdevButRefusesAMountedDisk() throws Exception {
        Needs.loopDevices();
        Needs.tools("gcc", "mke2fs");
        try (Bridge probed = Bridge.with(folder, Model.F300, "UDEV1");
                Loop mounted = Loop.over(folder.resolve("system"), 8 << 20);
                Station station =
                        Station.serving(Bridge.dataFolder(folder.resolve("data")), List.of(probed.loop, mounted), "")) {
            Path mount = Files.createDirectory(folder.resolve("mount"));
            Command.must("mke2fs", "-q", mounted.node());
            Command.must("mount", mounted.node(), mount);
            try {
                station.start().commission();
                Wait.until(
                        "the first card is seen",
                        () -> station.api().get("/slots/1").hasNonNull("serial"));
                probed.loop.replug(() -> probed.seat(CardSpec.of(Model.F300, "F300", "UDEV2", Bridge.SECTORS)));
                Command.must("flock", "--shared", probed.loop.node(), "sleep", "3");
                Wait.until(
                        "the second is seen",
                        () -> station.api()
                                .get("/slots/1")
                                .get("serial")
                                .asText()
                                .equals("UDEV2"));
                station.api().start(2, Map.of("part", "F300")).expect(202);
                Wait.until(
                        "the disk is refused",
                        () -> station.api()
                                .get("/slots/2")
                                .get("message")
                                .asText()
                                .contains("is mounted at"));
                assertThat(station.api().runIds()).isEmpty();
            } finally {
                Command.must("umount", mount);
            }
        }
    }

    @Test
    void aSmallSoak() throws IOException {
        Needs.loopDevices();
        Needs.tools("gcc");
        Soak.Result result = new Soak(folder, 7).run(120, 4);
        assertThat(result.faults()).isEmpty();
        assertThat(result.outcomes()).containsKeys("PASS", "FAIL", "ABORTED");
    }
}
