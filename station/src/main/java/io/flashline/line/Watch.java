package io.flashline.line;

import io.flashline.disk.Pause;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Notices cards coming and going, and starts those that start on insertion. A fault in one does not stall the other. */
@Singleton
public class Watch {
    private static final Duration LOOK = Duration.ofMillis(200);
    private static final Duration AFTER_A_FAULT = Duration.ofSeconds(5);

    private final Slots slots;
    private final AutoStart autoStart;
    private final Changes changes;
    private volatile long lookedAt = System.nanoTime();
    private volatile boolean closed;

    Watch(Slots slots, AutoStart autoStart, Changes changes) {
        this.slots = slots;
        this.autoStart = autoStart;
        this.changes = changes;
    }

    public void open() {
        repeat("hot-plug", () -> {
            if (slots.poll()) {
                changes.announce();
            }
            lookedAt = System.nanoTime();
        });
        repeat("auto-start", autoStart::startInserted);
    }

    public void close() {
        closed = true;
    }

    /** Whether the slots' states can be believed. */
    boolean isCurrent() {
        return System.nanoTime() - lookedAt < AFTER_A_FAULT.toNanos();
    }

    private void repeat(String name, Runnable work) {
        Thread thread = new Thread(
                () -> {
                    while (!closed) {
                        try {
                            work.run();
                            Pause.of(LOOK);
                        } catch (RuntimeException e) {
                            Log.error("The line's " + name + " has a fault: " + e, e);
                            Pause.of(AFTER_A_FAULT);
                        }
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
    }
}
