package io.flashline.access;

import io.flashline.store.Filing;
import io.flashline.store.Shelf;
import java.time.Instant;
import java.util.UUID;

/** One line of the audit log. It is filed together with the change that it tells of. */
public record Audit(UUID id, Instant at, String who, String action, String detail) {
    public static final String STATION = "(station)";

    static final Shelf<Audit> SHELF = new Shelf<>("audit", Audit.class, audit -> audit.id.toString());

    public static Filing of(String who, String action, String detail) {
        return SHELF.put(new Audit(UUID.randomUUID(), Instant.now(), who, action, detail));
    }
}
