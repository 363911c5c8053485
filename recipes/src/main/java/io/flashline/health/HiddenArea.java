package io.flashline.health;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Identify;
import io.flashline.ata.Registers;
import io.flashline.disk.DiskException;
import io.flashline.sat.AtaLink;
import java.util.Optional;

/** Capacity past the last sector that a card shows. An erase may miss it. */
public record HiddenArea(State state, long sectors) {
    public enum State {
        NONE,
        PRESENT,
        UNKNOWN
    }

    private static final HiddenArea UNKNOWN = new HiddenArea(State.UNKNOWN, 0);
    private static final long LBA28_SECTORS = 0x0FFFFFFF;

    public static HiddenArea read(AtaLink link, Identify card) {
        boolean lba48 = card.lba48() && link.carries48Bit();
        if (!card.hostProtectedArea() || (!lba48 && card.sectors() >= LBA28_SECTORS)) {
            return UNKNOWN;
        }
        Optional<Registers> answer;
        try {
            answer = link.execute(AtaCommand.readNativeMax(lba48));
        } catch (DiskException e) {
            if (e.kind() != DiskException.Kind.NO_PASS_THROUGH) {
                throw e;
            }
            return UNKNOWN;
        }
        return answer.filter(registers -> !registers.lbaCut())
                .map(registers ->
                        (lba48 ? registers.lba() : (registers.device() & 0xFL) << 24 | (registers.lba() & 0xFFFFFF))
                                + 1
                                - card.sectors())
                // A native size below the visible one means that the adapter lost some bytes.
                .filter(hidden -> hidden >= 0)
                .map(hidden -> new HiddenArea(hidden == 0 ? State.NONE : State.PRESENT, hidden))
                .orElse(UNKNOWN);
    }
}
