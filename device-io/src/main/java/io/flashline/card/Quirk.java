package io.flashline.card;

/** What a family has that its cards cannot say. A vendor command goes only to a card that is known to have it. */
public enum Quirk {
    REMAP_DATA,
    WEAR_LEVELS,
    VENDOR_WORDS,
    WRITE_PROTECT_WORD,
    CFA_ERASE,
    ERASE_ALL_BLOCKS,
    DIAGNOSTICS,
    /** The card is its own USB device, as an eUSB module is. */
    OWN_USB_BRIDGE,
    /** The card is in a plain reader, whose name and firmware are not the card's. */
    IN_READER,
    /** An NVMe controller takes firmware only in whole pieces. */
    WHOLE_FIRMWARE_PIECES
}
