package io.flashline.core.mes;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A run that a destination has yet to take. */
@Entity
@Table(name = "outbox")
class Letter extends PanacheEntityBase {
    /** The {@link #dueAt} of an earlier run that is sent again. It waits behind new runs. */
    static final long REFILLED = 1;

    @Id
    String id;

    @Enumerated(EnumType.STRING)
    Destination destination;

    long seq;
    int attempts;

    /** 0 or {@link #REFILLED} until it has failed once. */
    long dueAt;

    @Nullable
    String reason;

    /** Why a supervisor stopped its sending. */
    @Nullable
    String setAside;

    static Letter of(Destination destination, long seq) {
        Letter letter = new Letter();
        letter.id = destination + "/" + seq;
        letter.destination = destination;
        letter.seq = seq;
        return letter;
    }
}
