package io.flashline.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.disk.Port;
import io.flashline.files.Folders;
import io.flashline.journal.Journal;
import io.flashline.sim.Model;
import java.io.IOException;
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
}
