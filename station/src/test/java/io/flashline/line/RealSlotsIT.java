package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.bench.Soak;
import io.flashline.rig.Bridge;
import io.flashline.rig.Command;
import io.flashline.rig.Loop;
import io.flashline.rig.Needs;
import io.flashline.rig.SmallParts;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.sim.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** "serve" on loop devices, with signals, kills and disks that are not its own. */
class RealSlotsIT {
    @TempDir
    Path folder;

    @Test
    void sigtermLetsAnEraseFinishAndAPowerCutsPasswordGoesOnInsertion() throws IOException {
        Needs.loopDevices();
        Needs.tools("gcc");
        try (Bridge bridge = Bridge.with(folder, Model.F300, "TERM1");
                Station station = Station.serving(
                                SmallParts.dataFolder(folder.resolve("data")), List.of(bridge.loop), "")
                        .start()) {
            station.commission();
            bridge.seat(SmallParts.card(Model.F300, "TERM1").erasingIn(Duration.ofSeconds(3)));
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
                Station station = Station.serving(
                        SmallParts.dataFolder(folder.resolve("data")), List.of(probed.loop, mounted), "")) {
            Path mount = Files.createDirectory(folder.resolve("mount"));
            Command.must("mke2fs", "-q", mounted.node());
            Command.must("mount", mounted.node(), mount);
            try {
                station.start().commission();
                Wait.until(
                        "the first card is seen",
                        () -> station.api().get("/slots/1").hasNonNull("serial"));
                probed.loop.replug(() -> probed.seat(SmallParts.card(Model.F300, "UDEV2")));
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
    void aCardSwappedBehindTheKernelsBackStartsOnInsertion() throws IOException {
        Needs.loopDevices();
        Needs.tools("gcc");
        try (Bridge bridge = Bridge.with(folder, Model.F300, "SWAP1");
                Station station = Station.serving(
                                SmallParts.dataFolder(folder.resolve("data")), List.of(bridge.loop), "")
                        .start()) {
            Web admin = station.commission();
            station.api()
                    .send(
                            "PUT",
                            "/work-orders/AUTO",
                            Map.of("order", "AUTO", "part", "F300", "quantity", 99, "startOnInsertion", true))
                    .expect(201);
            admin.scan("AUTO").expect(200);
            awaitRunOf("SWAP1", station);

            bridge.seat(SmallParts.card(Model.F300, "SWAP2"));
            awaitRunOf("SWAP2", station);
            assertThat(station.api().runs(run -> run.get("outcome").asText())).containsExactly("PASS", "PASS");
        }
    }

    @Test
    void aSmallSoak() throws IOException {
        Needs.loopDevices();
        Needs.tools("gcc", "dmtxread");
        Soak.Result result = new Soak(folder, 7).run(120, 4);
        assertThat(result.faults()).isEmpty();
        assertThat(result.outcomes()).containsKeys("PASS", "FAIL", "ABORTED");
        assertThat(result.cards()).hasSize(5);
        assertThat(result.lost()).isPositive();
        assertThat(result.powerCycles()).isPositive();
        assertThat(result.badSectors()).isPositive();
    }

    private static void awaitRunOf(String serial, Station station) {
        Wait.until(
                serial + " has run",
                () -> station.api()
                        .get("/slots/1")
                        .at("/lastRun/serial")
                        .asText()
                        .equals(serial));
    }
}
