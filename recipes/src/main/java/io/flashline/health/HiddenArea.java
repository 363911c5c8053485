package io.flashline.health;

import io.flashline.ata.Identify;
import io.flashline.sat.AtaLink;
import io.flashline.sat.ProtectedArea;
import java.util.OptionalLong;

/** Capacity past the last sector that a card shows. An erase may miss it. */
public record HiddenArea(State state, long sectors) {
    public enum State {
        NONE,
        PRESENT,
        UNKNOWN
    }

    public static HiddenArea of(OptionalLong sectors) {
        return sectors.isEmpty()
                ? new HiddenArea(State.UNKNOWN, 0)
                : new HiddenArea(sectors.getAsLong() == 0 ? State.NONE : State.PRESENT, sectors.getAsLong());
    }

    /** @deprecated ATA only. Use {@link io.flashline.card.Card#hiddenSectors}. */
    @Deprecated
    public static HiddenArea read(AtaLink link, Identify card) {
        return of(ProtectedArea.sectors(link, card, false));
    }
}
