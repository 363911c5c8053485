package io.flashline.sat;

import io.flashline.ata.AtaCommand;
import io.flashline.card.Context;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.message.internal.CardPhrase;

/** FLUSH CACHE by pass-through. The kernel sends none to a card that does not say that it has a cache. */
final class WriteCache {
    private final AtaLink link;
    private final Context context;
    private boolean known;

    WriteCache(AtaLink link, boolean promised, Context context) {
        this.link = link;
        this.known = promised;
        this.context = context;
    }

    /** A card without a cache aborts it. One that has promised it, or done it before, has lost data if it does. */
    void flush() {
        try {
            link.perform(AtaCommand.flushCache());
            known = true;
        } catch (DiskException e) {
            if (e.kind() == Kind.NO_PASS_THROUGH) {
                context.mark(CardPhrase.MARK_FLUSH);
            } else if (e.kind() != Kind.REJECTED || known) {
                throw e;
            }
        }
    }
}
