package io.flashline.card;

/** What a card says that it is, or can do. */
public enum Capability {
    CFA,
    CFAST,
    DMA,
    HOST_PROTECTED_AREA,
    LBA48,
    REMOVABLE,
    SANITIZE_BLOCK,
    SANITIZE_CRYPTO,
    SANITIZE_OVERWRITE,
    SATA,
    TRIM,
    WRITE_PROTECTED,
    ZEROS_AFTER_TRIM,
    DISCARD,
    SECURE_DISCARD
}
