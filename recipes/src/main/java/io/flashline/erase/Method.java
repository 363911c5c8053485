package io.flashline.erase;

import io.flashline.bulk.Content;
import io.flashline.card.Erase;
import io.flashline.card.Eraser;
import io.flashline.card.Protocol;
import io.flashline.disk.DiskException;
import io.flashline.run.Bench;
import io.flashline.run.Run;
import io.flashline.run.Stop;
import java.util.List;
import java.util.Optional;

/** The ways to erase a card. */
public enum Method {
    SANITIZE_BLOCK,
    SANITIZE_CRYPTO,
    SANITIZE_OVERWRITE,
    SECURITY_ENHANCED,
    SECURITY,
    OVERWRITE,
    TRIM,
    ERASE_ALL_BLOCKS,
    CFA_ERASE,
    NVME_FORMAT,
    NVME_FORMAT_CRYPTO,
    DISCARD,
    SECURE_DISCARD;

    public static List<Method> strongestFirst() {
        return List.of(
                SANITIZE_BLOCK,
                SANITIZE_CRYPTO,
                SANITIZE_OVERWRITE,
                SECURITY_ENHANCED,
                SECURITY,
                NVME_FORMAT,
                NVME_FORMAT_CRYPTO,
                SECURE_DISCARD,
                OVERWRITE,
                TRIM,
                DISCARD,
                ERASE_ALL_BLOCKS,
                CFA_ERASE);
    }

    /** The class that this method reaches on this card. */
    public Run.Sanitization sanitization(Bench bench, Plan plan) {
        return switch (this) {
            case SANITIZE_BLOCK, SANITIZE_CRYPTO -> Run.Sanitization.PURGE;
            case SANITIZE_OVERWRITE, SECURE_DISCARD, SECURITY_ENHANCED, SECURITY, NVME_FORMAT, NVME_FORMAT_CRYPTO ->
                Run.Sanitization.CLEAR;
            case OVERWRITE -> Overwrite.sanitization(bench, plan);
            case TRIM, DISCARD, ERASE_ALL_BLOCKS, CFA_ERASE -> Run.Sanitization.NONE;
        };
    }

    public boolean isOfferedBy(Bench bench) {
        return this == OVERWRITE || eraser(bench).isPresent();
    }

    /** Why this card, in this slot, cannot be erased this way. */
    public Optional<String> obstacle(Bench bench) {
        if (this == OVERWRITE) {
            return Optional.empty();
        }
        if (bench.cardIfKnown()
                .filter(card -> card.identity().protocol() != Protocol.SCSI)
                .isEmpty()) {
            return Optional.of("the device has no ATA pass-through");
        }
        return eraser(bench)
                .map(eraser -> unqualifiedAdapter(bench).or(eraser::obstacle))
                .orElse(Optional.of("the card does not have it"));
    }

    /** Throws if the card has the method but is in no state to use it. That is never a reason to try the next. */
    public void requireReady(Bench bench) {
        try {
            eraser(bench).ifPresent(Eraser::requireReady);
        } catch (DiskException e) {
            throw Stop.of(e);
        }
    }

    /** Returns what the card must now read as, if the method promises anything. */
    Optional<Content> erase(Bench bench, Plan plan) {
        if (this == OVERWRITE) {
            return Optional.of(Overwrite.erase(bench, plan));
        }
        Eraser.Leaves left = eraser(bench)
                .orElseThrow()
                .erase(new Eraser.Options(bench.site().password(), plan.physicalBlocks()), bench.dial());
        return left == Eraser.Leaves.ZEROS ? Optional.of(Content.repeating(new byte[1])) : Optional.empty();
    }

    /** Overwriting is the host's work. Every other method is the card's own, under the same name. */
    private Optional<Eraser> eraser(Bench bench) {
        return this == OVERWRITE ? Optional.empty() : bench.card().eraser(Erase.valueOf(name()));
    }

    private Optional<String> unqualifiedAdapter(Bench bench) {
        return bench.site()
                .unqualifiedAdapter(bench.disk().attachment())
                .filter(adapter -> this == SECURITY || this == SECURITY_ENHANCED)
                .map(adapter -> "the USB adapter " + adapter + " is not in qualified-adapters");
    }
}
