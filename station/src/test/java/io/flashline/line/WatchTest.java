package io.flashline.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;

import io.flashline.core.slots.SlotPhase;
import io.flashline.rig.Wait;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
    @Test
    void cardsAreNoticedWithNoScreenAndWhileAStartHangs(@TempDir Path folder) {
        Fixture station = new Fixture(folder, "port: 0");
        Semaphore hang = new Semaphore(0);
        AutoStart autoStart = mock(AutoStart.class);
        doAnswer(call -> {
                    hang.acquire();
                    return null;
                })
                .when(autoStart)
                .startInserted();
        Watch watch = new Watch(station.slots, autoStart, new Changes());
        watch.open();
        try {
            Wait.until("the start hangs", hang::hasQueuedThreads);
            station.port(1).insert(Fixture.card("CARD1"));
            Wait.until("the card is noticed", () -> station.slot(1).card().isPresent());
            assertThat(station.slot(1).phase()).isEqualTo(SlotPhase.READY);
        } finally {
            watch.close();
            hang.release();
        }
    }
}
