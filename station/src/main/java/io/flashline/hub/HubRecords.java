package io.flashline.hub;

import io.flashline.birth.SignedHead;
import io.flashline.birth.StationKeys;
import io.flashline.core.records.Heads;
import io.flashline.core.records.RecordCheck;
import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Filing;
import io.flashline.core.store.Indexed;
import io.flashline.core.store.Locks;
import io.flashline.journal.Chain;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;

/** Keeps the hub's chain up to date, and its signed head in this process's own folder, out of the database's reach. */
@Singleton
class HubRecords implements RecordCheck {
    @Entity(name = "ChainEntry")
    @Table(name = "chain")
    static class Entry extends PanacheEntityBase {
        @Id
        String record;
    }

    private final Setup setup;
    private final DataSource database;
    private final HubLocks locks;

    HubRecords(Setup setup, DataSource database, HubLocks locks) {
        this.setup = setup;
        this.database = database;
        this.locks = locks;
    }

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofSeconds(1), () -> quietly(this::extend));
        periodic.every(Duration.ofSeconds(5), () -> quietly(this::sign));
    }

    /** Before this start files anything, so that nothing of an earlier release is passed over. */
    void coverEarlierRecords() {
        locks.holding(Locks.Name.CHAIN, () -> withChain(HubChain::coverEarlierRecords));
    }

    void add(@Observes Indexed indexed) {
        entry(HubChain.RUN + indexed.row().seq).persist();
    }

    void add(@Observes Filing filing) {
        if (HubChain.AUDIT.equals(filing.kind() + "/")) {
            Entry.getEntityManager().merge(entry(HubChain.AUDIT + filing.key()));
        }
    }

    @Override
    public List<String> faults() throws IOException, SQLException {
        try (Connection connection = database.getConnection()) {
            return new HubChain(connection).faults(Heads.in(setup.data().root()));
        }
    }

    private void extend() {
        locks.ifFree(
                Locks.Name.CHAIN,
                Duration.ofHours(1),
                () -> withChain(chain -> {
                    chain.database().setAutoCommit(false);
                    for (boolean more = true; more; chain.database().commit()) {
                        more = chain.extend();
                    }
                }));
    }

    private void sign() {
        withChain(chain -> {
            Optional<Chain.Point> head = chain.head();
            if (head.isPresent()) {
                Heads.in(setup.data().root())
                        .add(SignedHead.of(head.get(), new StationKeys(setup.data())), chain::holds);
            }
        });
    }

    private interface Work {
        void on(HubChain chain) throws IOException, SQLException;
    }

    private void withChain(Work work) {
        try (Connection connection = database.getConnection()) {
            work.on(new HubChain(connection));
        } catch (IOException | SQLException e) {
            throw new IllegalStateException("The chain cannot be kept: " + e.getMessage(), e);
        }
    }

    private static void quietly(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            Log.debug("It will be tried again.", e);
        }
    }

    private static Entry entry(String record) {
        Entry entry = new Entry();
        entry.record = record;
        return entry;
    }
}
