package io.flashline.core.store;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.journal.Chain;
import io.flashline.journal.Journal;
import java.time.Instant;
import java.util.List;

/** A document that replaces the one of the same kind and key. */
public record Filing(String kind, String key, Instant at, JsonNode document) {
    public static final String TYPE = "filings";

    public static void append(Journal journal, List<Filing> filings) {
        new Chain(journal).append(TYPE, filings);
    }
}
