package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.core.slots.SlotPhase;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MastersTest {
    @Test
    void aSlotStaysSetAsideAcrossARestartUntilTheMasterIsOut(@TempDir Path folder) {
        Fixture line = new Fixture(folder, "");
        line.slots.takeOut(line.slot(1), Slots.FOR_MASTERS, "sue");
        line.port(1).insert(Fixture.card("MASTER"));
        line.restart();
        line.slots.poll();
        assertThat(line.slot(1).phase()).isEqualTo(SlotPhase.OUT_OF_SERVICE);
        assertThatThrownBy(() -> line.slots.takeOut(line.slot(1), null, "sue"))
                .hasMessageContaining("Take the master out");
        line.port(1).pull();
        line.slots.takeOut(line.slot(1), null, "sue");
        line.insert(1, "UNIT");
    }
}
