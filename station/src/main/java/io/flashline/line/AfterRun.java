package io.flashline.line;

import io.flashline.core.label.Printer;
import io.flashline.line.store.Indexer;
import io.flashline.run.Run;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;

/** What follows a run. Its verdict is in the journal by now, so it is shown whatever fails here. */
@Singleton
record AfterRun(Printer printer, Indexer indexer, Strikes strikes) {
    Run finish(Slot slot, Run run) {
        printer.printIfPassed(run);
        try {
            indexer.catchUp();
            strikes.note(slot, run);
        } catch (RuntimeException e) {
            Log.error("Run " + run.id() + " is in the journal, and not yet in the database.", e);
        }
        return run;
    }
}
