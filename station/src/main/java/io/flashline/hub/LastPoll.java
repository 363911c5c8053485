package io.flashline.hub;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** What a station said in its last poll. It has a table of its own, since it changes every second. */
@Entity
@Table(name = "last_poll")
class LastPoll extends PanacheEntityBase {
    @Id
    String station;

    long heardAt;

    /** A {@link Poll.Report}. */
    String report;
}
