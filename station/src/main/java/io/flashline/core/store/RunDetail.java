package io.flashline.core.store;

import io.flashline.catalog.Measurement;
import io.flashline.run.Run;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bulky half of a run's row. */
@Entity
public class RunDetail extends PanacheEntityBase {
    @Id
    long seq;

    @Nullable
    Long journalAt;

    @Nullable
    String document;

    @Nullable
    String lot;

    public String baseline;

    public static RunDetail of(Run run, long seq) {
        RunDetail detail = new RunDetail();
        detail.seq = seq;
        detail.lot = run.lot();
        detail.baseline = PackedNumbers.pack(
                run.baseline() == null ? List.of() : run.baseline().readings(), Measurement::name, Measurement::value);
        return detail;
    }
}
