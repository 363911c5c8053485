package io.flashline.catalog;

import io.flashline.ata.Identify;

/** The kind of card. */
public enum FormFactor {
    CFAST,
    COMPACTFLASH,
    EUSB,
    SATA_SSD,
    /** Unstated, and not checked. */
    ANY;

    /** As far as IDENTIFY can tell: not every CFast card sets the CFast bit, nor a fixed CompactFlash card CFA's. */
    public boolean fits(Identify card) {
        return switch (this) {
            case CFAST -> card.sata();
            case SATA_SSD -> card.sata() && !card.cfast();
            case COMPACTFLASH -> !card.sata();
            case EUSB -> !card.sata() && !card.cfa();
            case ANY -> true;
        };
    }

    public static String describe(Identify card) {
        if (card.sata()) {
            return card.cfast() ? "cfast" : "a SATA device";
        }
        return card.cfa() ? "compactflash" : "a device that is not SATA";
    }
}
