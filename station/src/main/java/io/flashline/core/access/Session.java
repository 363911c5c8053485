package io.flashline.core.access;

import io.flashline.core.store.Shelf;
import java.time.Instant;
import java.util.UUID;

/** A sign-in. As with a token, only the SHA-256 of its secret is stored. */
record Session(String hash, String user, UUID stamp, boolean byBadge, Instant endsAt, String epoch) {
    static final Shelf<Session> SHELF = new Shelf<>("session", Session.class, Session::hash);

    Session ended() {
        return new Session(hash, user, stamp, byBadge, Instant.EPOCH, epoch);
    }
}
