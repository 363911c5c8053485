package io.flashline.sat;

import io.flashline.ata.Security;
import io.flashline.card.Lock;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;

/** The user password of the security feature set. */
public record AtaLock(AtaLink link, Security state) implements Lock {
    @Override
    public boolean isSet() {
        return state.enabled();
    }

    @Override
    public boolean isFrozen() {
        return state.frozen();
    }

    /** A card allows only five wrong passwords before it needs a power cycle. */
    @Override
    public void remove(String password) {
        DiskException.unless(
                !state.outOfAttempts(),
                Kind.OUT_OF_ATTEMPTS,
                "The card has a password, and its attempts to unlock it are used up.");
        DiskException.unless(
                !state.frozen(),
                Kind.FROZEN,
                "The card has a password and is frozen, so the password cannot be removed.");
        try {
            if (state.locked()) {
                link.perform(Security.unlock(password));
            }
            link.perform(Security.disablePassword(password));
        } catch (DiskException e) {
            throw e.kind() == Kind.REJECTED
                    ? new DiskException(Kind.LOCKED, "The card is locked, and the station's password does not open it.")
                    : e;
        }
        DiskException.unless(
                !link.identify().security().enabled(),
                Kind.PASSWORD_LEFT,
                "The card accepted the removal of its password, and kept it.");
    }
}
