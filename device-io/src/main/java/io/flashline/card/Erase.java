package io.flashline.card;

/** The ways in which a card can erase itself. */
public enum Erase {
    SANITIZE_BLOCK,
    SANITIZE_CRYPTO,
    SANITIZE_OVERWRITE,
    SECURITY_ENHANCED,
    SECURITY,
    TRIM,
    ERASE_ALL_BLOCKS,
    CFA_ERASE,
    NVME_FORMAT,
    NVME_FORMAT_CRYPTO,
    DISCARD,
    SECURE_DISCARD
}
