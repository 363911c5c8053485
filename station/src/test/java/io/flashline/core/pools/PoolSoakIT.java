package io.flashline.core.pools;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.bench.PoolSoak;
import io.flashline.rig.Needs;
import io.flashline.rig.Slow;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class PoolSoakIT {
    @Test
    void unitsWithKillsUseNoRowTwiceAndLeakNoSecret(@TempDir Path folder) throws IOException {
        Needs.loopDevices();
        Needs.tools("gcc", "mkfs.fat", "mcopy", "mke2fs", "debugfs");
        PoolSoak.Result result = new PoolSoak(folder, 7).run(24, 1);
        assertThat(result.faults()).isEmpty();
        assertThat(result.outcomes()).containsKeys("PASS", "ABORTED");
        assertThat(result.rowsOnCards()).isEqualTo(24 + result.commands());
    }
}
