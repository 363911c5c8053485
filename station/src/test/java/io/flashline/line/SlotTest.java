package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.disk.Port;
import io.flashline.linux.LinuxPort;
import io.flashline.rig.Wait;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlotTest {
    private static final String NOT_GRANTED = "The disk " + LinuxPort.NOT_PERMITTED + ".";

    @Test
    void aCardIsTakenOnceItsSlotIsGrantedButNotOnceItIsUnmounted(@TempDir Path folder) {
        Fixture station = new Fixture(folder, "port: 0");
        station.insert(1, "CARD1");
        station.insert(2, "CARD2");
        Slot taught = station.slot(1);
        Slot mounted = station.slot(2);
        taught.fault(taught.requireCard(), NOT_GRANTED);
        mounted.fault(mounted.requireCard(), "The disk is mounted.");

        AtomicInteger tries = new AtomicInteger();
        Wait.until("the card is tried again, twice", () -> {
            mounted.poll(card -> {}, card -> Optional.empty());
            taught.poll(card -> {}, card -> {
                tries.incrementAndGet();
                return Optional.of(NOT_GRANTED);
            });
            assertThat(taught.phase()).isEqualTo(Slot.Phase.FAULT);
            return tries.get() >= 2;
        });

        station.awaitCard(1, "CARD1");
        assertThat(mounted.phase()).isEqualTo(Slot.Phase.FAULT);
    }

    @Test
    void aCardWithoutASerialIsDescribedByItsModel() {
        assertThat(new Slot.Card(new Port.Insertion("a", 1, 512), "Stick", "").describe())
                .isEqualTo("Stick");
    }
}
