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
    SLOW,
    /** Had 300 uncorrectable errors before it came. */
    ARRIVES_WITH_ERRORS,
    /** Errors between the interface and the flash, on a card that counts them. */
    DATA_PATH_ERRORS,
    /** Written 200 times over, with few power-ons. */
    HEAVILY_WRITTEN,
    /** Loses spares at its first write, and never again. */
    LOSES_SPARES_ONCE,
    /** Accepts new firmware, and never runs it. */
    KEEPS_OLD_FIRMWARE,
    /** No fault: runs new firmware only after its power has been off. */
    FIRMWARE_NEEDS_POWER_CYCLE,
    /** Its second quarter is slow. */
    SLOW_REGION,
    /** Is slow once it has been written twice over. */
    SLOWS_DOWN,
    /** Gets 15 °C warmer each time that it is written over. */
    OVERHEATS,
    /** No fault: the E200's sheet has attribute 199 among the thresholds only. */
    NO_CRC_ATTRIBUTE,
    /** Keeps 16 MiB, and 3 MiB more in a cache. A card of under 64 MiB keeps as much less. */
    DROPS_PAST_ITS_END,
    /** As UNREADABLE_SECTOR, on a host that reports it as any other I/O error. */
    UNREADABLE_WITHOUT_CAUSE,
    /** A good card, in a slot whose link times out in the middle of it. */
    LINK_TIMES_OUT,
    /** No fault: has firmware SIM1.1, where others have SIM1.0. */
    OTHER_FIRMWARE,
    /** Sectors come to wait for reallocation once it is written to. */
    PENDING_SECTORS,
    /** Logs an uncorrectable error once it is written to, and counts it in no attribute. */
    LOGS_ERRORS,
    /** No fault: has 8 heads and 32 sectors, where others have 16 and 63. */
    OTHER_GEOMETRY,
    /** A good NVMe drive, whose Format and Sanitize the PC's firmware has barred. */
    BLOCK_SID,
    OPAL_LOCKED,
    /** No fault: runs new firmware only after a reset of its controller, and answers 112h if asked to do it at once. */
    FIRMWARE_NEEDS_RESET,
    /** No fault: a Phison controller, which takes firmware only in whole pieces. */
    WHOLE_FIRMWARE_PIECES,
    /** A good stick, which does not answer ATA pass-through until the kernel resets it. */
    HANGS_ON_PASS_THROUGH,
    /** A good stick, which resets itself at ATA pass-through. */
    RESETS_ON_PASS_THROUGH,
    /** A good stick, which flushes and then reports a failure with no cause. */
    FAILS_FLUSH,
    /** No fault: takes a tenth of a second over each small write that does not follow the last. */
    BLOCK_MAPPED,
    /** Answers a flush, and keeps its last writes in its cache all the same. */
    IGNORES_FLUSH,
    /** Keeps its host logs only while it has power. */
    LOGS_IN_CACHE
}
