package io.flashline.erase;

import io.flashline.ata.Identify;
import io.flashline.disk.DiskException;
import io.flashline.run.Stop;
import io.flashline.sat.AtaLink;
import io.flashline.sat.SanitizeErase;

/** @deprecated ATA only. Use {@link io.flashline.card.Card#requireIdle}. */
@Deprecated
public final class Sanitizing {
    private Sanitizing() {}

    public static void requireIdle(AtaLink link, Identify card) {
        try {
            SanitizeErase.requireIdle(link, card);
        } catch (DiskException e) {
            throw e.kind() == DiskException.Kind.BUSY ? Stop.of(e) : e;
        }
    }
}
