package io.flashline.core.access;

import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.Shelf;
import io.flashline.core.web.Body;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** One line of the audit log. It is filed together with the change that it tells of. */
public record Audit(UUID id, Instant at, String who, String action, String detail) {
    public static final String STATION = "(station)";

    static final Shelf<Audit> SHELF = new Shelf<>("audit", Audit.class, audit -> audit.id.toString());

    /** Every line of one person or program. It reads the whole log. */
    public static List<Audit> by(String who, Cabinet cabinet) {
        return cabinet.containing(SHELF, Json.write(who)).stream()
                .filter(line -> line.who.equals(who))
                .toList();
    }

    /** At a hub: a station's lines, which then begin with its name. A line that is there already stays as it is. */
    public static void receive(String station, List<Filing> filings, Cabinet cabinet) {
        cabinet.file(filings.stream()
                .filter(filing -> filing.kind().equals(SHELF.kind()))
                .map(filing -> Body.lenient(Json.write(filing.document()).replace("\\u0000", "\\uFFFD"), Audit.class))
                .filter(line -> cabinet.find(SHELF, line.id.toString()).isEmpty())
                .map(line -> new Audit(line.id, line.at, station + ": " + line.who, line.action, line.detail).filing())
                .toList());
    }

    public static Filing of(String who, String action, String detail) {
        return new Audit(UUID.randomUUID(), Instant.now(), who, action, detail).filing();
    }

    /** The reason that a supervisor typed for an override, without the spaces around it. Throws BadInput if it is none. */
    public static String reason(String typed) {
        BadInput.unless(
                typed.strip().matches("\\P{Cc}{1,200}"), "reason", "give one, as a line of up to 200 characters.");
        return typed.strip();
    }

    /** With the line's own time, since the log is listed in the order of its filings. */
    private Filing filing() {
        return new Filing(SHELF.kind(), id.toString(), at, Json.tree(this));
    }
}
