package io.flashline.erase;

import io.flashline.ata.Security;
import io.flashline.disk.DiskException;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;

/** Taking the station's password off a card. */
public final class Password {
    private Password() {}

    /** Tries the station's password, once: a card allows only five wrong ones before it needs a power cycle. */
    public static void remove(Bench bench) {
        Security state = bench.reidentify().security();
        if (!state.enabled()) {
            return;
        }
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
                bench.link().execute(Security.unlock(bench.site().password()));
            }
            bench.link().execute(Security.disablePassword(bench.site().password()));
        } catch (DiskException e) {
            throw e.kind() == DiskException.Kind.REJECTED
                    ? new Stop(Cause.LOCKED, "The card is locked, and the station's password does not open it.")
                    : e;
        }
        Stop.unless(
                !bench.reidentify().security().enabled(),
                Cause.PASSWORD_LEFT,
                "The card accepted the removal of its password, and kept it.");
        bench.traveller().note("The station's password was on the card, and was removed.");
    }
}
