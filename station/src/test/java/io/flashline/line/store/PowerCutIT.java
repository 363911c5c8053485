package io.flashline.line.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.disk.Pause;
import io.flashline.rig.Api;
import io.flashline.rig.Command;
import io.flashline.rig.Loop;
import io.flashline.rig.Needs;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The data folder's ext4 is shut down with no flush of its log, while units pass. It is on a loop device. */
@Slow
class PowerCutIT {
    @Test
    void everyResultThatWasShownIsThereAfterwards(@TempDir Path folder) throws IOException {
        Needs.loopDevices();
        Needs.tools("xfs_io", "mke2fs");
        Random random = new Random(24);
        Map<String, String> shown = new ConcurrentHashMap<>();
        Path mounted = Files.createDirectory(folder.resolve("disk"));
        try (Loop disk = Loop.over(folder.resolve("disk.img"), 1 << 30)) {
            Command.must("mke2fs", "-qt", "ext4", disk.node());
            for (int cut = 0; cut <= 8; cut++) {
                Command.must("mount", disk.node(), mounted);
                try (Station demo =
                        new Station(mounted.resolve("data"), "", "demo", "--no-history", "--slots", 4).start()) {
                    assertThat(demo.api()
                                    .runs(run -> Map.entry(
                                            run.get("id").asText(),
                                            run.get("outcome").asText())))
                            .containsAll(shown.entrySet());
                    Command verify = Command.flashline("verify", "--data", demo.data);
                    assertThat(verify.exit()).as(verify.toString()).isZero();
                    String prefix = "CUT" + cut;
                    int enough = shown.size() + 4;
                    CompletableFuture<?> line = CompletableFuture.runAsync(
                            () -> Wait.forAll(4, slot -> feed(demo.api(), slot, prefix, shown)));
                    Wait.until("units pass", () -> shown.size() >= enough);
                    Pause.of(Duration.ofMillis(random.nextInt(1500)));
                    Command.must("xfs_io", "-x", "-c", "shutdown", mounted);
                    demo.kill();
                    line.join();
                } finally {
                    Command.must("umount", mounted);
                }
            }
        }
    }

    /** Until the station is gone. */
    private static int feed(Api api, int slot, String prefix, Map<String, String> shown) {
        for (int unit = 0; ; unit++) {
            try {
                api.provision(slot, "cfast", prefix + "S" + slot + "U" + unit);
                JsonNode run = api.get("/slots/" + slot).get("lastRun");
                shown.put(run.get("id").asText(), run.get("outcome").asText());
            } catch (RuntimeException | AssertionError gone) {
                return unit;
            }
        }
    }
}
