package io.flashline.line.hublink;

import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.Writes;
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
class UnsentFilings {
    private static final Set<String> KINDS = Set.of("audit", "release");

    @Entity(name = "UnsentFiling")
    @Table(name = "unsent_filing")
    static class Row extends PanacheEntityBase {
        @Id
        String id;

        String filedId;
    }

    /** {@code ids} are for {@link #sent}. */
    record Batch(List<String> ids, List<Filing> filings) {}

    private final Setup setup;
    private final Writes writes;

    private final Cabinet cabinet;

    UnsentFilings(Setup setup, Writes writes, Cabinet cabinet) {
        this.cabinet = cabinet;
        this.setup = setup;
        this.writes = writes;
    }

    @Transactional
    Batch next(int most) {
        List<Row> rows = Row.<Row>findAll().range(0, most - 1).list();
        return new Batch(
                rows.stream().map(row -> row.id).toList(),
                cabinet.filings(rows.stream().map(row -> row.filedId).toList()));
    }

    void sent(Batch batch) {
        writes.run(() -> Row.delete("id in ?1", batch.ids));
    }

    /** All that the station has ever filed. */
    void refill() {
        writes.run(() -> Row.getEntityManager()
                .createNativeQuery("insert into unsent_filing select f.id, f.id from filed f where f.kind in (?1)"
                        + " and not exists (select 1 from unsent_filing u where u.id = f.id)")
                .setParameter(1, KINDS)
                .executeUpdate());
    }

    void note(@Observes Filing filing) {
        if (setup.isManaged() && KINDS.contains(filing.kind())) {
            Row row = new Row();
            row.id = UUID.randomUUID().toString();
            row.filedId = filing.kind() + "/" + Cabinet.searchable(filing.key());
            row.persist();
        }
    }
}
