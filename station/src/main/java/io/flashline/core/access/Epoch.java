package io.flashline.core.access;

import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.Shelf;

/** A token or a session works only in the epoch that it was made in. */
public final class Epoch {
    private static final String KEY = "now";
    private static final Shelf<String> SHELF = new Shelf<>("epoch", String.class, epoch -> KEY);

    private Epoch() {}

    /** Revokes them all, for when one revocation may have been lost. */
    public static Filing next() {
        return SHELF.put(Secrets.random(8));
    }

    public static String now(Cabinet cabinet) {
        return cabinet.find(SHELF, KEY).orElse("");
    }
}
