package io.flashline.core.access;

import io.flashline.core.store.Cabinet;
import io.flashline.files.Digests;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;

/** Who is signed in. */
@Singleton
class Sessions {
    static final Duration LENGTH = Duration.ofHours(12);

    private final Cabinet cabinet;
    private final Users users;
    private final InstantSource clock;

    Sessions(Cabinet cabinet, Users users, InstantSource clock) {
        this.cabinet = cabinet;
        this.users = users;
        this.clock = clock;
    }

    /** Returns the session's secret. */
    String begin(User user, boolean byBadge) {
        String secret = Secrets.random(32);
        cabinet.file(
                Session.SHELF.put(new Session(
                        Digests.sha256(secret),
                        user.name(),
                        user.stamp(),
                        byBadge,
                        clock.instant().plus(LENGTH),
                        Epoch.now(cabinet))),
                Audit.of(user.name(), "sign-in", byBadge ? "by badge" : "by password"));
        return secret;
    }

    void end(String secret) {
        find(secret)
                .ifPresent(session ->
                        cabinet.file(Session.SHELF.put(session.ended()), Audit.of(session.user(), "sign-out", "")));
    }

    @Transactional
    Optional<Caller> caller(String secret) {
        return find(secret)
                .flatMap(session -> users.find(session.user())
                        .filter(user -> user.stamp().equals(session.stamp()))
                        .map(user -> new Caller(
                                user.name(),
                                (session.byBadge() ? Role.OPERATOR : user.role()).rights(),
                                null,
                                null,
                                user.language())));
    }

    @Transactional
    Optional<Session> find(String secret) {
        return SessionRow.<SessionRow>findByIdOptional(Digests.sha256(secret))
                .map(SessionRow::session)
                .filter(session -> session.endsAt().isAfter(clock.instant())
                        && session.epoch().equals(Epoch.now(cabinet)));
    }
}
