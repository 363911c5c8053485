package io.flashline.core.store;

import io.flashline.files.Json;
import java.time.Instant;
import java.util.function.Function;

/** One kind of document in the {@link Cabinet}. The kind is in users' journals, so it never changes. */
public record Shelf<T>(String kind, Class<T> type, Function<T, String> key) {
    public Filing put(T document) {
        return new Filing(kind, key.apply(document), Instant.now(), Json.tree(document));
    }

    public T read(Filing filing) {
        return Json.read(filing.document().toString(), type);
    }
}
