package io.flashline.erase;

import io.flashline.ata.Sanitize;
import io.flashline.run.Bench;
import io.flashline.run.Run;
import java.util.Optional;

/** The ways to erase a card, strongest first. */
public enum Method {
    SANITIZE_BLOCK,
    SANITIZE_CRYPTO,
    SANITIZE_OVERWRITE,
    SECURITY_ENHANCED,
    SECURITY,
    OVERWRITE,
    TRIM,
    ERASE_ALL_BLOCKS,
    CFA_ERASE;

    /** The class that this method reaches on this card. */
    public Run.Sanitization sanitization(Bench bench, Plan plan) {
        return switch (this) {
            case SANITIZE_BLOCK, SANITIZE_CRYPTO -> Run.Sanitization.PURGE;
            case SANITIZE_OVERWRITE, SECURITY_ENHANCED, SECURITY -> Run.Sanitization.CLEAR;
            case OVERWRITE -> Overwrite.sanitization(bench, plan);
            case TRIM, ERASE_ALL_BLOCKS, CFA_ERASE -> Run.Sanitization.NONE;
        };
    }

    /** Why this card, in this slot, cannot be erased this way. */
    public Optional<String> obstacle(Bench bench) {
        if (this != OVERWRITE && bench.traveller().identity().isEmpty()) {
            return Optional.of("the device has no ATA pass-through");
        }
        return eraser().obstacle(bench);
    }

    /** Throws if the card has the method but is in no state to use it. That is never a reason to try the next. */
    public void requireReady(Bench bench) {
        eraser().requireReady(bench);
    }

    Eraser eraser() {
        return switch (this) {
            case SANITIZE_BLOCK -> new SanitizeErase(Sanitize.BLOCK);
            case SANITIZE_CRYPTO -> new SanitizeErase(Sanitize.CRYPTO);
            case SANITIZE_OVERWRITE -> new SanitizeErase(Sanitize.OVERWRITE);
            case SECURITY_ENHANCED -> new SecurityErase(true);
            case SECURITY -> new SecurityErase(false);
            case OVERWRITE -> new Overwrite();
            case TRIM -> RangeErase.TRIM;
            case CFA_ERASE -> RangeErase.CFA;
            case ERASE_ALL_BLOCKS -> new EraseAllBlocks();
        };
    }
}
