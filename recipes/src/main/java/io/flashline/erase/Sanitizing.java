package io.flashline.erase;

import io.flashline.ata.Identify;
import io.flashline.ata.Sanitize;
import io.flashline.disk.DiskException;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import io.flashline.sat.AtaLink;
import java.util.Optional;

/** Asking a card about its sanitize state. */
public final class Sanitizing {
    private Sanitizing() {}

    public static void requireIdle(AtaLink link, Identify card) {
        if (Sanitize.anyOn(card) && link.carries48Bit()) {
            status(link).filter(Sanitize.Status::running).ifPresent(status -> {
                throw new Stop(
                        Cause.STILL_ERASING,
                        "The card has resumed an earlier sanitize, and is %d%% through it."
                                .formatted(100 * status.progress() / Sanitize.Status.FULL));
            });
        }
    }

    /** Empty if the adapter loses it, or if the card aborts, as it does after a sanitize that failed. */
    static Optional<Sanitize.Status> status(AtaLink link) {
        return AtaLink.ifSupported(() -> ask(link));
    }

    /** Empty if the adapter loses it. */
    static Optional<Sanitize.Status> ask(AtaLink link) {
        return link.execute(Sanitize.status()).flatMap(Sanitize.Status::of);
    }

    /** A card that aborts is no reason to take a weaker method: a new sanitize is what clears a failed one. */
    static boolean statusLost(AtaLink link) {
        try {
            return ask(link).isEmpty();
        } catch (DiskException e) {
            if (e.kind() == DiskException.Kind.REJECTED || e.kind() == DiskException.Kind.NO_PASS_THROUGH) {
                return e.kind() == DiskException.Kind.NO_PASS_THROUGH;
            }
            throw e;
        }
    }
}
