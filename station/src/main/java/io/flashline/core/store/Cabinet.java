package io.flashline.core.store;

import io.flashline.files.Json;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;

/** Orders, users, tokens and the audit log. They go through the journal like runs, so recovery brings them back too. */
@Singleton
public class Cabinet {
    /** How filings are stored: through a line PC's journal, or straight into a hub's database. */
    @FunctionalInterface
    public interface Entrance {
        void file(List<Filing> filings);
    }

    private final Entrance entrance;
    private final Writes writes;
    private final Filer filer;

    Cabinet(Entrance entrance, Writes writes, Filer filer) {
        this.entrance = entrance;
        this.writes = writes;
        this.filer = filer;
    }

    /** PostgreSQL refuses a NUL even in a query. */
    public static String searchable(String text) {
        return text.replace('\0', '\uFFFD');
    }

    /** Fills the tables that an older database lacked. It comes before anything is filed or indexed. */
    public void upgrade() {
        boolean more = true;
        while (more) {
            more = writes.call(filer::moveSome);
        }
        // Flyway does not go through Writes, so a save beside it must not stay the last one.
        writes.save();
    }

    public void file(Filing... filings) {
        file(List.of(filings));
    }

    /** All or nothing: they are one line of the journal. */
    public void file(List<Filing> filings) {
        entrance.file(filings);
    }

    /** For what follows from a run, while that is being {@link Indexed}. It needs no line of its own. */
    public void derive(Filing filing) {
        filer.put(filing);
    }

    /** This and the other readers see only the kinds that have no {@link Projection}. */
    @Transactional
    public <T> Optional<T> find(Shelf<T> shelf, String key) {
        return Filed.<Filed>findByIdOptional(Filed.id(shelf.kind(), key))
                .map(row -> Json.read(row.document, shelf.type()));
    }

    /** Inside a transaction, which then needs no query to find or replace any of these. */
    public void load(Shelf<?> shelf, List<String> keys) {
        Filed.findByIds(
                keys.stream().map(key -> Filed.id(shelf.kind(), key)).distinct().toList());
    }

    /** By their ids, which are the kind, a slash and the key. */
    @Transactional
    public List<Filing> filings(List<String> ids) {
        return Filed.<Filed>list("id in ?1", ids).stream().map(Filed::filing).toList();
    }

    public <T> List<T> all(Shelf<T> shelf) {
        return latest(shelf, 0, Integer.MAX_VALUE);
    }

    /** Those whose JSON has this text, in which % and _ are wildcards. It reads the whole shelf. */
    @Transactional
    public <T> List<T> containing(Shelf<T> shelf, String text) {
        return Filed.<Filed>list("kind = ?1 and document like ?2", shelf.kind(), "%" + text + "%").stream()
                .map(row -> Json.read(row.document, shelf.type()))
                .toList();
    }

    /** The most recently changed first. */
    @Transactional
    public <T> List<T> latest(Shelf<T> shelf, int page, int size) {
        return Filed.<Filed>find("kind = ?1 order by kind, filedAt desc", shelf.kind()).page(page, size).list().stream()
                .map(row -> Json.read(row.document, shelf.type()))
                .toList();
    }
}
