package io.flashline.core.store;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;

/** How far the journal has been indexed. */
@Entity
public class Bookmark extends PanacheEntityBase {
    @Id
    int id;

    public long journalEnd;
    long lastSeq;

    /** Until the transaction ends. That is what lets a reader follow seq and miss nothing, with several hubs too. */
    public static Bookmark lock() {
        return findById(1, LockModeType.PESSIMISTIC_WRITE);
    }
}
