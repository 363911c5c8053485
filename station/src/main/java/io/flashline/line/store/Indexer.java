package io.flashline.line.store;

import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Bookmark;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filer;
import io.flashline.core.store.Filing;
import io.flashline.core.store.Runs;
import io.flashline.core.store.Writes;
import io.flashline.files.BadInput;
import io.flashline.journal.Journal;
import io.flashline.run.Underway;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Follows the journal into the database. The bookmark moves in the same transaction as the rows, so whatever H2 loses
 * in a power cut is simply indexed again, with the same seq.
 */
@Singleton
public class Indexer implements Cabinet.Entrance {
    private final Setup setup;
    private final Journal journal;
    private final Runs runs;
    private final Notices notices;
    private final Writes writes;
    private final Filer filer;
    private volatile long indexedTo = -1;
    private volatile boolean mendingTried;

    Indexer(Setup setup, Runs runs, Notices notices, Writes writes, Filer filer) {
        this.setup = setup;
        this.journal = new Journal(setup.data());
        this.runs = runs;
        this.notices = notices;
        this.writes = writes;
        this.filer = filer;
    }

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofSeconds(1), Duration.ofSeconds(1), this::follow);
    }

    /** The first catching up, which may be a whole rebuild. The next batch is read while one is stored. */
    private synchronized void open(long end) {
        indexedTo = writes.call(() -> Bookmark.lock().journalEnd);
        IndexProgress progress = new IndexProgress(indexedTo, end);
        progress.reached(indexedTo);
        CompletableFuture<Batch> next = CompletableFuture.completedFuture(read(indexedTo));
        while (indexedTo < end) {
            Batch batch = next.join();
            next = CompletableFuture.supplyAsync(() -> read(batch.end()));
            store(batch);
            progress.reached(indexedTo);
        }
    }

    @Override
    public void file(List<Filing> filings) {
        Filing.append(journal, filings);
        catchUp();
    }

    /** Returns when all that was in the journal is in the database. */
    public void catchUp() {
        long end = journal.end();
        try {
            if (indexedTo < 0) {
                open(end);
            }
            while (indexedTo < end) {
                storeNext(end);
            }
            notices.clear(Notices.Topic.DATABASE);
        } catch (RuntimeException e) {
            notices.post(
                    Notices.Topic.DATABASE,
                    "The database takes no more, so new runs are refused. Results are safe in the journal. "
                            + writes.advice(e, setup.data()));
            throw e;
        }
    }

    /** Commands append to the journal too, and can be killed. */
    void follow() {
        try {
            Underway.settle(setup.data());
            catchUp();
        } catch (IOException | RuntimeException e) {
            Log.debug("Indexing will be tried again.", e);
        }
    }

    private synchronized void storeNext(long end) {
        if (indexedTo < end) {
            store(Batch.read(journal, indexedTo));
        }
    }

    /** A damaged line is first looked for in the backup: to skip it would lose a run, and renumber those after it. */
    private Batch read(long from) {
        Batch batch = Batch.read(journal, from);
        if (batch.damaged().isEmpty() || mendingTried) {
            return batch;
        }
        mendingTried = true;
        try {
            if (new Backup(setup.backupFolder()).journal().mend(journal)) {
                notices.post(Notices.Topic.BACKUP, Backup.JOURNAL_MENDED);
            }
        } catch (IOException e) {
            Log.warn("The journal could not be mended from the backup: " + Backup.cause(e), e);
        }
        return Batch.read(journal, from);
    }

    private void store(Batch batch) {
        batch.damaged().forEach(this::reportDamage);
        indexedTo = writes.call(() -> {
            Bookmark bookmark = Bookmark.lock();
            // A commit that was reported as failed may have been made.
            if (bookmark.journalEnd == batch.from()) {
                Runs.Known known = runs.knownOf(batch.runs());
                batch.lines().forEach(line -> index(line, bookmark, known));
                bookmark.journalEnd = batch.end();
            }
            return bookmark.journalEnd;
        });
    }

    private void index(Batch.Line line, Bookmark bookmark, Runs.Known known) {
        try {
            if (line instanceof Batch.RunAt at) {
                runs.add(at.run(), bookmark, known, at.offset());
            } else if (line instanceof Batch.Filings filed) {
                filed.filings().forEach(filer::put);
            }
        } catch (BadInput unreadable) {
            reportDamage(line.offset());
        }
    }

    private void reportDamage(long offset) {
        notices.post(Notices.Topic.JOURNAL, JournalRuns.damage(offset));
    }
}
