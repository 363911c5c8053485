package io.flashline.store;

import io.flashline.setup.Setup;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** The audit lines and releases that a managed station has yet to send to its hub. */
@Singleton
public class UnsentFilings {
    private static final Set<String> KINDS = Set.of("audit", "release");

    @Entity(name = "UnsentFiling")
    @Table(name = "unsent_filing")
    static class Row extends PanacheEntityBase {
        @Id
        String id;

        String filedId;
    }

    /** {@code ids} are for {@link #sent}. */
    public record Batch(List<String> ids, List<Filing> filings) {}

    private final boolean managed;
    private final Writes writes;

    UnsentFilings(Setup setup, Writes writes) {
        this.managed = setup.isManaged();
        this.writes = writes;
    }

    @Transactional
    public Batch next(int most) {
        List<Row> rows = Row.<Row>findAll().range(0, most - 1).list();
        return new Batch(
                rows.stream().map(row -> row.id).toList(),
                Filed.<Filed>list(
                                "id in ?1",
                                rows.stream().map(row -> row.filedId).toList())
                        .stream()
                        .map(Filed::filing)
                        .toList());
    }

    public void sent(Batch batch) {
        writes.run(() -> Row.delete("id in ?1", batch.ids));
    }

    /** All that the station has ever filed. */
    public void refill() {
        writes.run(() -> Row.getEntityManager()
                .createNativeQuery("insert into unsent_filing select f.id, f.id from filed f where f.kind in (?1)"
                        + " and not exists (select 1 from unsent_filing u where u.id = f.id)")
                .setParameter(1, KINDS)
                .executeUpdate());
    }

    void note(@Observes Filing filing) {
        if (managed && KINDS.contains(filing.kind())) {
            Row row = new Row();
            row.id = UUID.randomUUID().toString();
            row.filedId = Filed.id(filing.kind(), filing.key());
            row.persist();
        }
    }
}
