package io.flashline.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.disk.Disk;
import io.flashline.disk.Port;
import java.nio.ByteBuffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimPortTest {
    @ParameterizedTest
    @EnumSource(names = {"LOOK", "COPY"})
    void aReadOnlyOpenTakesNoWriteAndNoDiscard(Port.Access access) {
        SimCard card = new SimCard(CardSpec.of(Model.F300, "M", "S", 8));
        SimPort port = new SimPort("test");
        port.insert(card);
        try (Disk disk = port.open(port.look().orElseThrow(), access)) {
            assertThatThrownBy(() -> disk.write(0, ByteBuffer.allocate(512))).hasMessageContaining("read-only");
            assertThatThrownBy(() -> disk.discard(0, 512, false)).hasMessageContaining("read-only");
        }
        assertThat(card.touched()).isFalse();
    }
}
