package io.flashline.core.setup;

import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.InstantSource;

/** Begins at the time of day, and then goes by the monotonic clock. It is for what ends after a while, never for what is shown. */
@Singleton
public class SteadyClock implements InstantSource {
    private final Instant began = Instant.now();
    private final long beganNanos = System.nanoTime();

    @Override
    public Instant instant() {
        return began.plusNanos(System.nanoTime() - beganNanos);
    }
}
