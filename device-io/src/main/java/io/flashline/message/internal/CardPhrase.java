package io.flashline.message.internal;

import io.flashline.message.Phrase;

/** What a driver marks a run with, and what it says that a card is doing. */
public enum CardPhrase implements Phrase {
    // Marks
    MARK_PASSWORD("The station's password may still be on the card. Its next run removes it."),
    MARK_FLUSH("The adapter does not carry FLUSH CACHE, so only the kernel's own flush was asked for."),
    MARK_FLUSH_FAILED("The device fails its flush, so its last writes may be only in its cache."),
    MARK_NO_FLUSH("No flush goes through {bridge}, and the drive has a write cache."),
    MARK_BOOT_AREAS("The eMMC's boot areas and RPMB were neither read nor erased."),
    MARK_SANITIZE_FAILED("The drive's last sanitize failed. It may take no data until another has succeeded."),
    MARK_ZEROS("The drive leaves its spares, wear and power cycles at zero, so they prove nothing."),
    MARK_NAMESPACES("The drive has namespaces {all}. This run covers only {one}."),
    MARK_OUTSIDE("The drive has {bytes} bytes outside this namespace, which this run does not check."),
    MARK_OTHER_NAMESPACES("Whether the drive has other namespaces could not be read. This run covers only {one}."),
    MARK_SELF_TEST("The drive's self-test was not run: it does not go through {bridge}."),

    // Activities
    ERASING("Erasing"),
    ERASING_BLOCKS("Erasing all blocks"),
    FORMATTING("Formatting"),
    SANITIZING("Sanitizing"),
    SECURITY_ERASE("Security erase"),
    SENDING_FIRMWARE("Sending firmware");

    private final String wording;

    CardPhrase(String wording) {
        this.wording = wording;
    }

    @Override
    public String wording() {
        return wording;
    }
}
