package io.flashline.core.slots;

import io.flashline.core.language.LinePhrase;
import io.flashline.refusal.NotFound;
import java.util.List;

/** The slots of this process. */
@FunctionalInterface
public interface StationSlots {
    List<SlotControl> all();

    /** Looks now for cards that came or went. */
    default void poll() {}

    default boolean areWatched() {
        return true;
    }

    default SlotControl require(String name) {
        return all().stream()
                .filter(slot -> slot.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new NotFound(LinePhrase.NO_SUCH_SLOT.with(name)));
    }
}
