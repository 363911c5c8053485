package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.core.slots.SlotPhase;
import io.flashline.disk.Disk;
import io.flashline.disk.Port;
import io.flashline.rig.Wait;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlotTest {

    @Test
    void aCardIsTakenOnceItsSlotIsGrantedButNotOnceItIsUnmounted(@TempDir Path folder) throws Exception {
        Fixture station = new Fixture(folder, "port: 0");
        station.insert(1, "CARD1");
        station.insert(2, "CARD2");
        Slot taught = station.slot(1);
        Slot mounted = station.slot(2);
        // A check that is still due would find the card free.
        taught.look(Disk::bytes).get();
        Slot.Faulty notGranted = new Slot.Faulty(taught.requireCard(), "The disk may not be opened.", true);
        taught.fault(notGranted);
        mounted.fault(new Slot.Faulty(mounted.requireCard(), "The disk is mounted."));

        AtomicInteger tries = new AtomicInteger();
        Wait.until("the card is tried again, twice", () -> {
            mounted.poll(card -> {}, card -> Optional.empty());
            taught.poll(card -> {}, card -> {
                tries.incrementAndGet();
                return Optional.of(notGranted);
            });
            assertThat(taught.phase()).isEqualTo(SlotPhase.FAULT);
            return tries.get() >= 2;
        });

        station.awaitCard(1, "CARD1");
        assertThat(mounted.phase()).isEqualTo(SlotPhase.FAULT);
    }

    @Test
    void aCardWithoutASerialIsDescribedByItsModel() {
        assertThat(new Slot.Card(new Port.Insertion("a", 1, 512), "Stick", "").describe())
                .isEqualTo("Stick");
    }
}
