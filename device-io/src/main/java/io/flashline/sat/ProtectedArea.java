package io.flashline.sat;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Identify;
import io.flashline.ata.Registers;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import java.util.Optional;
import java.util.OptionalLong;

/** The host protected area. */
public final class ProtectedArea {
    private ProtectedArea() {}

    /** Empty if the card or its adapter cannot tell. An error from a {@code bridged} card may be the bridge's own. */
    public static OptionalLong sectors(AtaLink link, Identify card, boolean bridged) {
        boolean lba48 = card.lba48() && link.carries48Bit();
        if (!card.hostProtectedArea() || (!lba48 && card.sectors() >= AtaCommand.LBA28_SECTORS - 1)) {
            return OptionalLong.empty();
        }
        Optional<Registers> answer;
        try {
            answer = link.execute(AtaCommand.readNativeMax(lba48));
        } catch (DiskException e) {
            if (e.kind() == Kind.NO_PASS_THROUGH || (bridged && e.isAnyOf(Kind.REJECTED, Kind.TRANSPORT))) {
                return OptionalLong.empty();
            }
            throw e;
        }
        return answer.stream()
                .filter(registers -> !registers.lbaCut())
                .mapToLong(registers ->
                        (lba48 ? registers.lba() : (registers.device() & 0xFL) << 24 | (registers.lba() & 0xFFFFFF))
                                + 1
                                - card.sectors())
                // A native size below the visible one means that the adapter lost some bytes.
                .filter(hidden -> hidden >= 0)
                .findFirst();
    }
}
