package io.flashline.core.access;

import io.flashline.core.language.LinePhrase;
import io.flashline.refusal.Conflict;
import jakarta.ws.rs.ClientErrorException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Slows guessing: five tries in a row, then one a minute. */
final class Attempts {
    private static final int FREE = 5;
    private static final long PAUSE = Duration.ofMinutes(1).toNanos();
    private static final long MEMORY = Duration.ofMinutes(15).toNanos();

    private record Tries(int count, long last) {}

    private final Map<String, Tries> tries = new HashMap<>();

    /** Counted before the check, so that guesses sent all at once count too. */
    synchronized void begin(String key) {
        long now = System.nanoTime();
        tries.values().removeIf(old -> now - old.last > MEMORY);
        Tries before = tries.getOrDefault(key, new Tries(0, now));
        if (before.count >= FREE && now - before.last < PAUSE) {
            throw new ClientErrorException(
                    LinePhrase.TOO_MANY_ATTEMPTS.english(), 429, new Conflict(LinePhrase.TOO_MANY_ATTEMPTS));
        }
        tries.put(key, new Tries(before.count + 1, now));
    }

    synchronized void succeeded(String key) {
        tries.remove(key);
    }
}
