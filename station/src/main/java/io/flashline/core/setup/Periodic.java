package io.flashline.core.setup;

import io.quarkus.logging.Log;
import java.time.Duration;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Work that repeats, by the monotonic clock, so that setting the time stops none of it. It is fired as an event once
 * the station has recovered, and each bean that observes it adds its tasks.
 */
public final class Periodic {
    private final ScheduledThreadPoolExecutor threads = new ScheduledThreadPoolExecutor(0, task -> {
        Thread thread = new Thread(task, "periodic");
        thread.setDaemon(true);
        return thread;
    });

    public void every(Duration pause, Runnable task) {
        every(pause, Duration.ZERO, task);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    public void every(Duration pause, Duration firstAfter, Runnable task) {
        // A thread for each, so that one which hangs holds up no other.
        threads.setCorePoolSize(threads.getCorePoolSize() + 1);
        threads.scheduleWithFixedDelay(() -> run(task), firstAfter.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** It interrupts nothing, since that would close files. */
    public void stop() {
        threads.shutdown();
    }

    private void run(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            // At a stop the database goes from under the tasks, which lose nothing by it.
            if (!threads.isShutdown()) {
                Log.error("A periodic task failed, and will be tried again: " + e, e);
            }
        }
    }
}
