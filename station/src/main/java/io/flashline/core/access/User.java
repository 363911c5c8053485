package io.flashline.core.access;

import io.flashline.core.store.Shelf;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** {@code stamp} is new at every change, which ends the user's sessions. A {@code oneTime} password opens only its own change. Without a {@code language}, the browser's is used. */
record User(
        String name,
        Role role,
        @Nullable String passwordHash,
        boolean oneTime,
        @Nullable String badge,
        boolean active,
        UUID stamp,
        @Nullable String language) {
    static final Shelf<User> SHELF = new Shelf<>("user", User.class, user -> key(user.name));

    static String key(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    boolean administers() {
        return active && role == Role.ADMIN;
    }

    User withOwnPassword(String hash) {
        return new User(name, role, hash, false, badge, active, UUID.randomUUID(), language);
    }

    User withActive(boolean now) {
        return new User(name, role, passwordHash, oneTime, badge, now, UUID.randomUUID(), language);
    }
}
