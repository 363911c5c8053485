package io.flashline.cli;

import io.flashline.catalog.CatalogFolder;
import io.flashline.catalog.Part;
import io.flashline.files.Json;
import io.flashline.run.Run;
import org.jspecify.annotations.Nullable;

/** What nearly every command needs, done on a second core while the arguments are read. */
final class WarmUp extends Thread {
    private boolean makesRun;
    private @Nullable Throwable fault;

    WarmUp() {
        super("warm-up");
    }

    void startFor(Class<?> command) {
        makesRun = CardCommand.class.isAssignableFrom(command);
        start();
    }

    @Override
    public void run() {
        try {
            CatalogFolder.prepare();
            Json.prepare(makesRun ? Run.class : Part.class);
        } catch (RuntimeException | Error e) {
            fault = e;
        }
    }

    /** Of a class that failed to load here, Java tells other threads only that it did, and not why. */
    Throwable behind(Throwable seen) {
        if (!(seen instanceof NoClassDefFoundError)) {
            return seen;
        }
        try {
            join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return fault == null ? seen : fault;
    }
}
