package io.flashline.core.access;

import io.flashline.core.store.Filing;
import io.flashline.core.store.Projection;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The latest {@link User} of a name. */
@Entity
@Table(name = "user_account")
class UserRow extends PanacheEntityBase {
    /** See {@link User#key}. */
    @Id
    String id;

    String name;

    @Enumerated(EnumType.STRING)
    Role role;

    @Nullable
    String passwordHash;

    boolean oneTime;

    @Nullable
    String badge;

    boolean active;
    UUID stamp;

    @Nullable
    String language;

    User user() {
        return new User(name, role, passwordHash, oneTime, badge, active, stamp, language);
    }

    @Singleton
    static class FromJournal implements Projection {
        @Override
        public String kind() {
            return User.SHELF.kind();
        }

        @Override
        public void put(Filing filing) {
            User user = User.SHELF.read(filing);
            UserRow row = new UserRow();
            row.id = User.key(user.name());
            row.name = user.name();
            row.role = user.role();
            row.passwordHash = user.passwordHash();
            row.oneTime = user.oneTime();
            row.badge = user.badge();
            row.active = user.active();
            row.stamp = user.stamp();
            row.language = user.language();
            UserRow.getEntityManager().merge(row);
        }
    }
}
