package io.flashline.hub;

import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.HubManaged;
import io.flashline.core.store.Locks;
import io.flashline.core.store.Shelf;
import io.flashline.files.Json;
import io.flashline.plant.PoolRows;
import io.flashline.plant.SharedFile;
import io.quarkus.arc.All;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The latest of each document that stations copy, numbered in the order of their changes. */
@Singleton
class Feed {
    private static final int PAGE = 500;
    /** The hub files these itself, and has published them for as long as it has had them. */
    private static final Set<String> OWN_KINDS = Set.of(SharedFile.SHELF.kind(), PoolRows.COLUMNS.kind());

    private static final Shelf<String> SEEDED = new Shelf<>("feed-kind", String.class, kind -> kind);

    @Entity(name = "FeedEntry")
    @Table(name = "feed")
    static class Entry extends PanacheEntityBase {
        @Id
        String id;

        long turn;
        String filing;
    }

    record Page(List<Filing> filings, long end, boolean more) {}

    private final Map<String, HubManaged> kinds;
    private final HubLocks locks;
    private final Cabinet cabinet;
    private volatile boolean seeded;

    Feed(@All List<HubManaged> kinds, HubLocks locks, Cabinet cabinet) {
        this.kinds = kinds.stream().collect(Collectors.toMap(HubManaged::kind, kind -> kind));
        this.locks = locks;
        this.cabinet = cabinet;
    }

    /** The lock lasts until the commit, so entries become visible in order, and a reader misses none. */
    void publish(@Observes Filing filing) {
        HubManaged kind = kinds.get(filing.kind());
        if (kind == null ? OWN_KINDS.contains(filing.kind()) : kind.isShared(filing.key())) {
            locks.untilCommit(Locks.Name.FEED);
            Entry.getEntityManager()
                    .createNativeQuery("insert into feed values (?1, (select coalesce(max(turn), 0) + 1 from feed), ?2)"
                            + " on conflict (id) do update set turn = excluded.turn, filing = excluded.filing")
                    .setParameter(1, filing.kind() + "/" + Cabinet.searchable(filing.key()))
                    .setParameter(2, Json.write(filing))
                    .executeUpdate();
        }
    }

    /** Publishes what an earlier release of the hub left unpublished. Call it outside a transaction. */
    void seed() {
        if (!seeded) {
            QuarkusTransaction.requiringNew().timeout(600).run(() -> {
                locks.untilCommit(Locks.Name.FEED);
                kinds.values().stream()
                        .filter(kind -> cabinet.find(SEEDED, kind.kind()).isEmpty())
                        .forEach(kind -> {
                            List<Filing> all = kind.all();
                            Entry.flush();
                            Entry.getEntityManager().clear();
                            all.forEach(this::publish);
                            cabinet.derive(SEEDED.put(kind.kind()));
                        });
            });
            seeded = true;
        }
    }

    @Transactional
    Page after(long position) {
        List<Entry> entries = Entry.<Entry>find("turn >= ?1 order by turn", position)
                .range(0, PAGE - 1)
                .list();
        // The last entry is at least as far as any reader, unless the database was restored.
        if (entries.isEmpty()) {
            return position == 0 ? new Page(List.of(), 0, false) : after(0);
        }
        return new Page(
                entries.stream()
                        .filter(entry -> entry.turn > position)
                        .map(entry -> Json.read(entry.filing, Filing.class))
                        .toList(),
                entries.get(entries.size() - 1).turn,
                entries.size() == PAGE);
    }
}
