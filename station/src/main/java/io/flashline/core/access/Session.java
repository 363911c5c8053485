package io.flashline.core.access;

import io.flashline.core.store.Shelf;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A sign-in. As with a token, only the SHA-256 of its secret is stored. A single sign-on has no user of ours, but a {@code givenRole}. */
record Session(
        String hash,
        String user,
        UUID stamp,
        boolean byBadge,
        Instant endsAt,
        String epoch,
        @Nullable Role givenRole) {
    static final Shelf<Session> SHELF = new Shelf<>("session", Session.class, Session::hash);

    Session ended() {
        return new Session(hash, user, stamp, byBadge, Instant.EPOCH, epoch, givenRole);
    }
}
