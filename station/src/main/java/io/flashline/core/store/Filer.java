package io.flashline.core.store;

import io.quarkus.arc.All;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Puts a filing into the table of its {@link Projection}, or else among the {@link Filed} documents. */
@Singleton
public class Filer {
    private static final int PAGE = 500;

    private final Map<String, Projection> byKind;
    private final Event<Filing> filed;

    Filer(@All List<Projection> projections, Event<Filing> filed) {
        this.filed = filed;
        byKind = projections.stream().collect(Collectors.toMap(Projection::kind, projection -> projection));
    }

    /** Observers of a filing are in its transaction. */
    public void put(Filing filing) {
        filed.fire(filing);
        Projection projection = byKind.get(filing.kind());
        if (projection == null) {
            Filed.put(filing);
        } else {
            projection.put(filing);
        }
    }

    /** Moves some of the documents that were filed before their kind had a table. False when none is left. */
    boolean moveSome() {
        Bookmark.lock();
        List<Filed> rows = Filed.<Filed>find("kind in ?1", byKind.keySet())
                .range(0, PAGE - 1)
                .list();
        for (Filed row : rows) {
            put(row.filing());
            row.delete();
        }
        return !rows.isEmpty();
    }
}
