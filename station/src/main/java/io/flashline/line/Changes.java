package io.flashline.line;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Wakes the screen as soon as something on the line has changed, rather than at its next look. */
@Singleton
class Changes {
    private final Semaphore pending = new Semaphore(0);

    void announce() {
        pending.release();
    }

    void await(Duration patience) throws InterruptedException {
        if (pending.tryAcquire(patience.toMillis(), TimeUnit.MILLISECONDS)) {
            pending.drainPermits();
        }
    }
}
