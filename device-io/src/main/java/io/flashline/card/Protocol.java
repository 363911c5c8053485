package io.flashline.card;

/** The command set that a card answers to. */
public enum Protocol {
    ATA,
    NVME,
    SD,
    EMMC,
    /** A plain USB or SCSI disk, or a reader that passes nothing on to its card. */
    SCSI
}
