package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.disk.Port;
import io.flashline.files.Folders;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.recipe.Recipes;
import io.flashline.run.trace.internal.Recorder;
import io.flashline.run.trace.internal.Trace;
import io.flashline.sim.Model;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnderwayTest {
    @Test
    void whatAPowerCutLeftAfterTheLastWholeLineIsPassedOver(@TempDir Path folder) throws IOException {
        Rig rig = new Rig(folder);
        rig.port.insert(Rig.card(Model.F300));
        Port port = rig.tapped((request, real) -> {
            throw new Rig.Death();
        });
        assertThatThrownBy(() -> rig.run(port, "F300", "production")).isInstanceOf(Rig.Death.class);
        Files.writeString(
                Folders.list(rig.site.data().underway(), "json").get(0),
                "\0\0\0\nstale blocks\n{\"journalEnd\": 0, \"ru",
                StandardOpenOption.APPEND);

        Underway.settle(rig.site.data());

        assertThat(new Journal(rig.site.data()).read(0, 9).entries())
                .singleElement()
                .asString()
                .contains("station-stopped");
        assertThat(rig.site.data().underway()).isEmptyDirectory();
    }

    @Test
    void aRunWhoseFirstLineCannotBeWrittenLeavesNoFileAndNoHandle(@TempDir Path folder) throws IOException {
        Rig rig = new Rig(folder);
        rig.port.insert(Rig.card(Model.F300));
        DataFolder data = rig.site.data();
        Job job = new Job(
                Recipes.of(rig.site).named("production"),
                null,
                rig.port,
                rig.port.look().orElseThrow(),
                "1",
                new Job.Ticket("op", null, null, null),
                Job.Gate.OPEN);
        Path full = Path.of("/dev/full");
        try (Bench bench = new Bench(rig.site, job, new Dial(), new Recorder())) {
            Files.createSymbolicLink(
                    Files.createDirectories(data.underway())
                            .resolve(bench.traveller().id() + ".json"),
                    full);

            assertThatThrownBy(() -> new Underway(data, bench.traveller(), Trace.Task.of(rig.site, job)))
                    .isInstanceOf(UncheckedIOException.class);
        }

        assertThat(data.underway()).isEmptyDirectory();
        for (File handle : new File("/proc/self/fd").listFiles()) {
            assertThat(handle.getCanonicalPath()).isNotEqualTo(full.toString());
        }
    }
}
