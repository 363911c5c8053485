package io.flashline.core.access;

import io.flashline.core.store.Cabinet;
import io.flashline.files.Digests;
import io.flashline.files.Names;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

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
        return begin(user.name(), user.stamp(), byBadge, null, byBadge ? "by badge" : "by password");
    }

    String begin(String name, Role given) {
        return begin(name, UUID.randomUUID(), false, given, "by single sign-on, as " + Names.of(given));
    }

    private String begin(String name, UUID stamp, boolean byBadge, @Nullable Role given, String how) {
        String secret = Secrets.random(32);
        cabinet.file(
                Session.SHELF.put(new Session(
                        Digests.sha256(secret),
                        name,
                        stamp,
                        byBadge,
                        clock.instant().plus(LENGTH),
                        Epoch.now(cabinet),
                        given)),
                Audit.of(name, "sign-in", how));
        return secret;
    }

    void end(String secret) {
        find(secret)
                .ifPresent(session ->
                        cabinet.file(Session.SHELF.put(session.ended()), Audit.of(session.user(), "sign-out", "")));
    }

    @Transactional
    Optional<Caller> caller(String secret) {
        return find(secret).flatMap(session -> {
            Optional<User> user = users.find(session.user());
            Role given = session.givenRole();
            if (given != null) {
                // Disabling a user of that name ends it at once, which leaving the provider's group does not.
                return Optional.of(new Caller(
                                session.user(),
                                given.rights(),
                                null,
                                null,
                                user.map(User::language).orElse(null)))
                        .filter(unused -> user.map(User::active).orElse(true));
            }
            return user.filter(now -> now.stamp().equals(session.stamp()))
                    .map(now -> new Caller(
                            now.name(),
                            (session.byBadge() ? Role.OPERATOR : now.role()).rights(),
                            null,
                            null,
                            now.language()));
        });
    }

    @Transactional
    Optional<Session> find(String secret) {
        return SessionRow.<SessionRow>findByIdOptional(Digests.sha256(secret))
                .map(SessionRow::session)
                .filter(session -> session.endsAt().isAfter(clock.instant())
                        && session.epoch().equals(Epoch.now(cabinet)));
    }
}
