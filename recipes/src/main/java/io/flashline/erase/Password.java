package io.flashline.erase;

import io.flashline.ata.Security;
import io.flashline.card.Lock;
import io.flashline.disk.DiskException;
import io.flashline.run.Bench;
import io.flashline.run.Stop;
import io.flashline.sat.AtaLink;
import io.flashline.sat.AtaLock;

/** Seeing to it that no password stays on a card. */
public final class Password {
    private Password() {}

    /** @deprecated Use {@link Bench#requireNoPassword}. */
    @Deprecated
    public static void requireNone(Bench bench) {
        bench.requireNoPassword();
    }

    public static void remove(Bench bench) {
        bench.card().lock().filter(Lock::isSet).ifPresent(lock -> {
            remove(lock, bench.site().password());
            bench.traveller().note("The station's password was on the card, and was removed.");
        });
    }

    /** @deprecated ATA only. Use {@link Lock#remove}. */
    @Deprecated
    public static void remove(AtaLink link, Security state, String password) {
        remove(new AtaLock(link, state), password);
    }

    private static void remove(Lock lock, String password) {
        try {
            lock.remove(password);
        } catch (DiskException e) {
            throw Stop.of(e);
        }
    }
}
