package io.flashline.catalog;

import io.flashline.ata.Identify;
import io.flashline.card.Capability;
import io.flashline.card.Identity;
import io.flashline.card.Protocol;
import io.flashline.files.Names;
import io.flashline.sat.AtaPages;
import java.util.Set;

/** The kind of card. */
public enum FormFactor {
    CFAST,
    COMPACTFLASH,
    EUSB,
    SATA_SSD,
    /** Unstated, and not checked. */
    ANY,
    CFEXPRESS,
    NVME_SSD,
    /** On a native host. */
    SD,
    EMMC,
    /** A stick or disk without pass-through. */
    USB,
    SCSI,
    /** Any card in a reader without pass-through, which shows nothing of it but its size. */
    CARD_IN_READER;

    /** Whether it is reached without pass-through, so that only its label has its serial. */
    public boolean isPlain() {
        return this == USB || this == SCSI || this == CARD_IN_READER;
    }

    /** As far as a card can tell: not every CFast card sets the CFast bit, nor a fixed CompactFlash card CFA's. */
    public boolean fits(Identity card) {
        boolean sata = card.has(Capability.SATA);
        boolean parallel = card.protocol() == Protocol.ATA && !sata;
        return switch (this) {
            case CFAST -> sata;
            case SATA_SSD -> sata && !card.has(Capability.CFAST);
            case COMPACTFLASH -> parallel;
            case EUSB -> parallel && !card.has(Capability.CFA);
            case CFEXPRESS, NVME_SSD -> card.protocol() == Protocol.NVME;
            case SD -> card.protocol() == Protocol.SD;
            case EMMC -> card.protocol() == Protocol.EMMC;
            case USB, SCSI, CARD_IN_READER -> card.protocol() == Protocol.SCSI;
            case ANY -> true;
        };
    }

    public static String describe(Identity card) {
        if (card.protocol() != Protocol.ATA) {
            return "a device that speaks " + Names.of(card.protocol());
        }
        if (card.has(Capability.SATA)) {
            return card.has(Capability.CFAST) ? "cfast" : "a SATA device";
        }
        return card.has(Capability.CFA) ? "compactflash" : "a device that is not SATA";
    }

    /** @deprecated ATA only. Use {@link #fits(Identity)}. */
    @Deprecated
    public boolean fits(Identify card) {
        return fits(AtaPages.identity(card, Set.of()));
    }

    /** @deprecated ATA only. Use {@link #describe(Identity)}. */
    @Deprecated
    public static String describe(Identify card) {
        return describe(AtaPages.identity(card, Set.of()));
    }
}
