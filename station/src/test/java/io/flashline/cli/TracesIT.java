package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Bridge;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.rig.Slow;
import io.flashline.rig.SmallParts;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Slow
class TracesIT {
    @TempDir
    Path folder;

    @BeforeEach
    void needs() {
        Needs.loopDevices();
        Needs.tools("gcc");
    }

    private Command flashline(Object... arguments) throws IOException {
        return Command.run(
                Bridge.environment(),
                Command.LAUNCHER,
                Stream.concat(Stream.of(arguments), Stream.of("--data", SmallParts.dataFolder(folder.resolve("data"))))
                        .toArray());
    }

    @Test
    void aFailedRunIsReplayedWithNoCardAndGoesIntoTheReport() throws IOException {
        Path trace = folder.resolve("run.trace");
        try (Bridge bridge = Bridge.with(folder, Model.F300, "TRACE1", Fault.LIES_ABOUT_ERASE)) {
            assertThat(flashline("provision", bridge.loop.node(), "--part", "F300", "--yes", "--trace", trace)
                            .exit())
                    .isEqualTo(1);
        }

        Command replay = Command.flashline("replay", trace, "--json", "--data", folder.resolve("none"));

        assertThat(replay.exit()).isEqualTo(1);
        assertThat(replay.json().path("outcome").asText() + " "
                        + replay.json().path("code").asText())
                .isEqualTo("FAIL data-survived");
        assertThat(folder.resolve("none")).doesNotExist();
        flashline("doctor", "--report", folder.resolve("report.zip"));
        try (ZipFile report = new ZipFile(folder.resolve("report.zip").toFile())) {
            assertThat(report.stream().anyMatch(entry -> entry.getName().endsWith(".trace")))
                    .isTrue();
        }
        assertThat(Command.flashline("replay", SmallParts.CATALOG).err()).contains("is not a trace");
    }

    @ParameterizedTest
    @CsvSource({"OTHER_GEOMETRY, 0", "LIES_ABOUT_ERASE, 1"})
    void qualifySaysWhetherAllWorks(Fault fault, int exit) throws IOException {
        try (Bridge bridge = Bridge.with(folder, Model.MICRON, "TRACE2", fault)) {
            assertThat(flashline("qualify", bridge.loop.node(), "--part", "MICRON")
                            .exit())
                    .as("without --yes")
                    .isEqualTo(2);
            Command qualify = flashline("qualify", bridge.loop.node(), "--part", "MICRON", "--yes");
            assertThat(qualify.exit()).as(qualify.toString()).isEqualTo(exit);
            assertThat(qualify.out()).contains("erase by sanitize-block", "erase by overwrite", "production");
            assertThat(bridge.card().hasPassword()).isFalse();
        }
    }
}
