package io.flashline.store;

import io.flashline.files.BadInput;
import io.flashline.files.Json;
import io.flashline.journal.Journal;
import io.flashline.run.Run;
import io.flashline.run.Underway;
import io.flashline.setup.Notices;
import io.flashline.setup.Setup;
import io.quarkus.logging.Log;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.stream.Stream;

/**
 * Follows the journal into the database. The bookmark moves in the same transaction as the rows, so whatever H2 loses
 * in a power cut is simply indexed again, with the same seq.
 */
@Singleton
public class Indexer {
    private static final int PAGE = 100;

    private final Setup setup;
    private final Journal journal;
    private final Runs runs;
    private final Notices notices;
    private final Writes writes;
    private final Filer filer;
    private volatile long indexedTo = -1;

    Indexer(Setup setup, Runs runs, Notices notices, Writes writes, Filer filer) {
        this.setup = setup;
        this.journal = new Journal(setup.data());
        this.runs = runs;
        this.notices = notices;
        this.writes = writes;
        this.filer = filer;
    }

    /** Returns when all that was in the journal is in the database. */
    public void catchUp() {
        long end = journal.end();
        try {
            while (indexedTo < end) {
                indexPage(end);
            }
            notices.clear(Notices.Topic.DATABASE);
        } catch (RuntimeException e) {
            notices.post(
                    Notices.Topic.DATABASE,
                    "The database takes no more, so new runs are refused. Results are safe in the journal. "
                            + new DatabaseFile(setup.data()).diagnose(e));
            throw e;
        }
    }

    /** Commands append to the journal too, and can be killed. */
    @Scheduled(every = "1s", delayed = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void follow() {
        try {
            if (!setup.isHub()) {
                Underway.settle(setup.data());
                catchUp();
            }
        } catch (IOException | RuntimeException e) {
            Log.debug("Indexing will be tried again.", e);
        }
    }

    private synchronized void indexPage(long end) {
        if (indexedTo >= end) {
            return;
        }
        indexedTo = writes.call(() -> {
            Bookmark bookmark = Bookmark.lock();
            Journal.Page page = journal.read(bookmark.journalEnd, PAGE);
            page.damaged().forEach(this::reportDamage);
            page.byOffset().forEach((offset, entry) -> index(offset, entry, bookmark));
            bookmark.journalEnd = page.end();
            return page.end();
        });
    }

    private void index(long offset, Journal.Entry entry, Bookmark bookmark) {
        try {
            if (entry.type().equals(Journal.RUN)) {
                runs.add(Json.read(entry.json(), Run.class), bookmark, detail -> detail.journalAt = offset);
            } else if (entry.type().equals(Filing.TYPE)) {
                Stream.of(Json.read(entry.json(), Filing[].class)).forEach(filer::put);
            }
        } catch (BadInput unreadable) {
            reportDamage(offset);
        }
    }

    private void reportDamage(long offset) {
        notices.post(
                Notices.Topic.JOURNAL,
                "The journal has a damaged line at byte " + offset
                        + ", which was skipped. \"flashline restore\" mends it if the backup has it.");
    }
}
