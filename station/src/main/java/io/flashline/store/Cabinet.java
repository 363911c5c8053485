package io.flashline.store;

import io.flashline.files.Json;
import io.flashline.journal.Journal;
import io.flashline.setup.Setup;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;

/** Orders, users, tokens and the audit log. They go through the journal like runs, so recovery brings them back too. */
@Singleton
public class Cabinet {
    private final Setup setup;
    private final Indexer indexer;
    private final Writes writes;

    Cabinet(Setup setup, Indexer indexer, Writes writes) {
        this.setup = setup;
        this.indexer = indexer;
        this.writes = writes;
    }

    public void file(Filing... filings) {
        file(List.of(filings));
    }

    /** All or nothing: they are one line of the journal. */
    public void file(List<Filing> filings) {
        if (setup.isHub()) {
            writes.run(() -> filings.forEach(Filed::put));
        } else {
            Filing.append(new Journal(setup.data()), filings);
            indexer.catchUp();
        }
    }

    /** For what follows from a run, while that is being {@link Indexed}. It needs no line of its own. */
    public void derive(Filing filing) {
        Filed.put(filing);
    }

    @Transactional
    public <T> Optional<T> find(Shelf<T> shelf, String key) {
        return Filed.<Filed>findByIdOptional(Filed.id(shelf.kind(), key))
                .map(row -> Json.read(row.document, shelf.type()));
    }

    public <T> List<T> all(Shelf<T> shelf) {
        return latest(shelf, 0, Integer.MAX_VALUE);
    }

    /** The most recently changed first. */
    @Transactional
    public <T> List<T> latest(Shelf<T> shelf, int page, int size) {
        return Filed.<Filed>find("kind = ?1 order by kind, filedAt desc", shelf.kind()).page(page, size).list().stream()
                .map(row -> Json.read(row.document, shelf.type()))
                .toList();
    }
}
