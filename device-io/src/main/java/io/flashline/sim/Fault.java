package io.flashline.sim;

/** What can be wrong with a simulated card. */
public enum Fault {
    LIES_ABOUT_ERASE,
    ERASES_HALF,
    ABORTS_ERASE,
    /** Erases, and leaves security enabled. */
    KEEPS_PASSWORD,
    FORGETS_LOG,
    WORN,
    /** Healthy, with a year of service behind it. */
    USED,
    /** One chip is nearly out of spare blocks, while the sum looks fine. */
    WEAK_CHIP,
    LOSES_SPARES,
    UNCORRECTABLE_ERRORS,
    CRC_ERRORS,
    FROZEN,
    FOREIGN_PASSWORD,
    OUT_OF_ATTEMPTS,
    /** Resumes an erase that a power cut interrupted. */
    STILL_ERASING,
    HIDDEN_AREA,
    SMART_OFF,
    BAD_CHECKSUM,
    /** The same label on a card whose controller lacks attributes 213 and 229. */
    OTHER_CONTROLLER,
    WRITE_PROTECTED,
    FAILS_SELF_TEST,
    /** Has a quarter of the flash that it claims. */
    WRAPS_AROUND,
    DROPS_WRITES,
    FLIPS_LAST_BIT,
    UNREADABLE_SECTOR,
    SLOW
}
