package io.flashline.sat;

import io.flashline.ata.Identify;
import io.flashline.ata.Security;
import io.flashline.card.Context;
import io.flashline.card.Eraser;
import io.flashline.card.Lock;
import io.flashline.card.Meter;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.message.internal.CardPhrase;

/** SECURITY ERASE UNIT, which needs a password that must never stay on the card. */
record SecurityErase(AtaCard card, Identify found, boolean enhanced, Context context) implements Eraser {
    @Override
    public void requireReady() {
        DiskException.unless(
                !found.security().frozen(),
                Kind.FROZEN,
                "The card's security is frozen, usually by the PC's firmware at boot. Only a power cycle of the card thaws it.");
    }

    @Override
    public Leaves erase(Options options, Meter meter) {
        AtaLink link = card.commands();
        meter.waiting(CardPhrase.SECURITY_ERASE, EraseTime.estimate(found, enhanced));
        try {
            link.perform(Security.setPassword(options.password()));
            // Nothing may come between these two.
            link.perform(Security.erasePrepare());
            link.perform(Security.eraseUnit(options.password(), enhanced, EraseTime.timeout(found, enhanced)));
            DiskException.unless(
                    card.lock().filter(Lock::isSet).isEmpty(),
                    Kind.ERASE_FAILED,
                    "The card reported an erase, but did not drop its password as an erase must.");
            return Leaves.ANYTHING;
        } catch (RuntimeException e) {
            removePassword(options.password());
            throw e;
        }
    }

    private void removePassword(String password) {
        try {
            card.lock().filter(Lock::isSet).ifPresent(lock -> {
                lock.remove(password);
                context.note("The station's password was on the card, and was removed.");
            });
        } catch (RuntimeException stuck) {
            context.mark(CardPhrase.MARK_PASSWORD);
        }
    }
}
