package io.flashline.access;

import io.flashline.files.Digests;
import io.flashline.store.Cabinet;
import io.flashline.store.Shelf;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** Who is signed in. As with a token, only the SHA-256 of the cookie is stored. */
@Singleton
class Sessions {
    static final Duration LENGTH = Duration.ofHours(12);
    private static final Shelf<Session> SHELF = new Shelf<>("session", Session.class, Session::hash);

    private final Cabinet cabinet;
    private final Users users;

    private record Session(String hash, String user, UUID stamp, boolean byBadge, Instant endsAt, String epoch) {}

    Sessions(Cabinet cabinet, Users users) {
        this.cabinet = cabinet;
        this.users = users;
    }

    /** Returns the session's secret. */
    String begin(User user, boolean byBadge) {
        String secret = Secrets.random(32);
        cabinet.file(
                SHELF.put(new Session(
                        Digests.sha256(secret),
                        user.name(),
                        user.stamp(),
                        byBadge,
                        Instant.now().plus(LENGTH),
                        Epoch.now(cabinet))),
                Audit.of(user.name(), "sign-in", byBadge ? "by badge" : "by password"));
        return secret;
    }

    void end(String secret) {
        find(secret)
                .ifPresent(session -> cabinet.file(
                        SHELF.put(new Session(
                                session.hash,
                                session.user,
                                session.stamp,
                                session.byBadge,
                                Instant.EPOCH,
                                session.epoch)),
                        Audit.of(session.user, "sign-out", "")));
    }

    Optional<Caller> caller(String secret) {
        return find(secret)
                .flatMap(session -> users.find(session.user)
                        .filter(user -> user.stamp().equals(session.stamp))
                        .map(user ->
                                new Caller(user.name(), (session.byBadge ? Role.OPERATOR : user.role()).rights())));
    }

    private Optional<Session> find(String secret) {
        return cabinet.find(SHELF, Digests.sha256(secret))
                .filter(session -> session.endsAt.isAfter(Instant.now()) && session.epoch.equals(Epoch.now(cabinet)));
    }
}
