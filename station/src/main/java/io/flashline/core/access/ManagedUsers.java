package io.flashline.core.access;

import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.HubManaged;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The hub's users at its stations. Each station keeps its own user admin, who can sign in whatever the hub says. */
@Singleton
record ManagedUsers(Users users, Cabinet cabinet) implements HubManaged {

    @Override
    public String kind() {
        return User.SHELF.kind();
    }

    @Override
    public List<Filing> all() {
        return users.all().stream().map(User.SHELF::put).toList();
    }

    /** Each station has an admin of its own, and no use for the hash of the hub's. */
    @Override
    public boolean isShared(String key) {
        return !Users.isLocalAdmin(key);
    }

    @Override
    public void adopt(List<Filing> filings) {
        List<Filing> changed = filings.stream()
                .map(User.SHELF::read)
                .filter(user -> !Users.isLocalAdmin(user.name())
                        && !users.find(user.name()).equals(Optional.of(user)))
                .map(User.SHELF::put)
                .toList();
        if (!changed.isEmpty()) {
            cabinet.file(changed);
        }
    }

    /** The hub could never disable a badge that only this station knows. */
    @Override
    public void retireAllBut(Set<String> keys) {
        users.all().stream()
                .filter(user ->
                        user.active() && !Users.isLocalAdmin(user.name()) && !keys.contains(User.key(user.name())))
                .forEach(user -> cabinet.file(
                        User.SHELF.put(user.withActive(false)),
                        Audit.of(Audit.STATION, "user", user.name() + ": disabled, since the hub has no such user")));
    }
}
