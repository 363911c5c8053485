package io.flashline.line;

import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Periodic;
import io.flashline.core.slots.SlotPhase;
import io.flashline.disk.DiskException;
import io.flashline.line.fixture.Switches;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Switches on each idle slot that may be off, as after the station died in a power cycle. A program may be slow, so this has a thread of its own. */
@Singleton
record PowerOn(Slots slots, Switches switches, Notices notices) {
    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofSeconds(1), this::switchOn);
    }

    private void switchOn() {
        List<String> faults = new ArrayList<>();
        for (Slot slot : slots.all()) {
            try {
                if (slot.phase() != SlotPhase.RUNNING) {
                    switches.ensureOn(slot.name(), slot.port().port());
                }
            } catch (DiskException e) {
                faults.add("Slot " + slot.name() + " may have no power. " + e.getMessage());
            }
        }
        if (faults.isEmpty()) {
            notices.clear(Notices.Topic.POWER);
        } else {
            notices.post(Notices.Topic.POWER, faults.get(0));
        }
    }
}
