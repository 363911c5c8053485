package io.flashline.erase;

import io.flashline.ata.Security;
import io.flashline.disk.DiskException;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import io.flashline.sat.AtaLink;

/** Seeing to it that no password stays on a card. */
public final class Password {
    private Password() {}

    public static void requireNone(Bench bench) {
        Stop.unless(!bench.reidentify().security().enabled(), Cause.PASSWORD_LEFT, "The card has a security password.");
    }

    public static void remove(Bench bench) {
        Security state = bench.reidentify().security();
        if (state.enabled()) {
            remove(bench.link(), state, bench.site().password());
            bench.traveller().note("The station's password was on the card, and was removed.");
        }
    }

    /** Tries the station's password, once: a card allows only five wrong ones before it needs a power cycle. */
    public static void remove(AtaLink link, Security state, String password) {
        Stop.unless(
                !state.outOfAttempts(),
                Cause.OUT_OF_ATTEMPTS,
                "The card has a password, and its attempts to unlock it are used up.");
        Stop.unless(
                !state.frozen(),
                Cause.FROZEN,
                "The card has a password and is frozen, so the password cannot be removed.");
        try {
            if (state.locked()) {
                link.execute(Security.unlock(password));
            }
            link.execute(Security.disablePassword(password));
        } catch (DiskException e) {
            throw e.kind() == DiskException.Kind.REJECTED
                    ? new Stop(Cause.LOCKED, "The card is locked, and the station's password does not open it.")
                    : e;
        }
        Stop.unless(
                !link.identify().security().enabled(),
                Cause.PASSWORD_LEFT,
                "The card accepted the removal of its password, and kept it.");
    }
}
