package io.flashline.mes;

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
    @Id
    String id;

    @Enumerated(EnumType.STRING)
    Destination destination;

    long seq;
    int attempts;

    /** 0 until it has failed once. */
    long dueAt;

    @Nullable
    String reason;

    static Letter of(Destination destination, long seq) {
        Letter letter = new Letter();
        letter.id = destination + "/" + seq;
        letter.destination = destination;
        letter.seq = seq;
        return letter;
    }
}
