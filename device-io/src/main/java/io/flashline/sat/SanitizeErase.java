package io.flashline.sat;

import io.flashline.ata.Identify;
import io.flashline.ata.Sanitize;
import io.flashline.bulk.Progress;
import io.flashline.card.Eraser;
import io.flashline.card.Meter;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.Pause;
import io.flashline.message.internal.CardPhrase;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;

/** SANITIZE, which the card carries on with by itself, through a power cut too. */
public record SanitizeErase(AtaLink link, Identify card, Sanitize kind) implements Eraser {
    static final String NEEDS_LONG_CDB = "the adapter carries only 12-byte commands";

    public static void requireIdle(AtaLink link, Identify card) {
        if (Sanitize.anyOn(card) && link.carries48Bit()) {
            status(link).filter(Sanitize.Status::running).ifPresent(status -> {
                throw new DiskException(
                        Kind.BUSY,
                        "The card has resumed an earlier sanitize, and is %d%% through it."
                                .formatted(100 * status.progress() / Sanitize.Status.FULL));
            });
        }
    }

    /** A card that aborts is no reason to take a weaker method: a new sanitize is what clears a failed one. */
    static boolean statusLost(AtaLink link) {
        try {
            return ask(link).isEmpty();
        } catch (DiskException e) {
            if (e.isAnyOf(Kind.REJECTED, Kind.NO_PASS_THROUGH)) {
                return e.kind() == Kind.NO_PASS_THROUGH;
            }
            throw e;
        }
    }

    @Override
    public Optional<String> obstacle() {
        if (!link.carries48Bit()) {
            return Optional.of(NEEDS_LONG_CDB);
        }
        return statusLost(link) ? Optional.of("the adapter loses the sanitize status") : Optional.empty();
    }

    @Override
    public void requireReady() {
        DiskException.unless(
                status(link).filter(Sanitize.Status::frozen).isEmpty(),
                Kind.FROZEN,
                "The card's sanitize feature is frozen. Only a power cycle of the card thaws it.");
    }

    @Override
    public Leaves erase(Options options, Meter meter) {
        Progress progress = meter.counting(CardPhrase.SANITIZING, Sanitize.Status.FULL, false);
        AtomicInteger shown = new AtomicInteger();
        link.execute(kind.start());
        boolean ended = Pause.until(EraseTime.byCapacity(card), () -> {
            Sanitize.Status status = ask(link)
                    .orElseThrow(() -> new DiskException(Kind.TRANSPORT, "The adapter lost the sanitize status."));
            DiskException.unless(
                    status.running() || status.completed(),
                    Kind.ERASE_FAILED,
                    "The sanitize ended without reporting success.");
            progress.advance(status.running() ? status.progress() - shown.getAndSet(status.progress()) : 0);
            return !status.running();
        });
        DiskException.unless(ended, Kind.BUSY, "The sanitize has not ended in the time allowed.");
        return kind == Sanitize.OVERWRITE ? Leaves.ZEROS : Leaves.ANYTHING;
    }

    /** Empty if the adapter loses it, or if the card aborts, as it does after a sanitize that failed. */
    private static Optional<Sanitize.Status> status(AtaLink link) {
        return AtaLink.ifSupported(() -> ask(link));
    }

    /** Empty if the adapter loses it. */
    private static Optional<Sanitize.Status> ask(AtaLink link) {
        return link.execute(Sanitize.status()).flatMap(Sanitize.Status::of);
    }
}
