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
import java.time.Instant;
import java.time.InstantSource;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A {@link Session}, until the first sign-in or sign-out after its end. */
@Entity
@Table(name = "user_session")
class SessionRow extends PanacheEntityBase {
    @Id
    String hash;

    String userName;
    UUID stamp;
    boolean byBadge;
    long endsAt;
    String epoch;

    @Enumerated(EnumType.STRING)
    @Nullable
    Role givenRole;

    Session session() {
        return new Session(hash, userName, stamp, byBadge, Instant.ofEpochMilli(endsAt), epoch, givenRole);
    }

    @Singleton
    static class FromJournal implements Projection {
        private final InstantSource clock;

        FromJournal(InstantSource clock) {
            this.clock = clock;
        }

        @Override
        public String kind() {
            return Session.SHELF.kind();
        }

        @Override
        public void put(Filing filing) {
            Session session = Session.SHELF.read(filing);
            SessionRow row = new SessionRow();
            row.hash = session.hash();
            row.userName = session.user();
            row.stamp = session.stamp();
            row.byBadge = session.byBadge();
            row.endsAt = session.endsAt().toEpochMilli();
            row.epoch = session.epoch();
            row.givenRole = session.givenRole();
            SessionRow stored = SessionRow.getEntityManager().merge(row);
            // Detached, because the query below may delete it behind Hibernate's back.
            SessionRow.getEntityManager().flush();
            SessionRow.getEntityManager().detach(stored);
            SessionRow.delete("endsAt <= ?1", clock.millis());
        }
    }
}
