package io.flashline.sat;

import io.flashline.ata.Identify;
import java.time.Duration;

/** How long a card may take over an erase. Running out resets the card in mid-erase, so the time is generous. */
final class EraseTime {
    private static final Duration FLOOR = Duration.ofMinutes(10);
    private static final Duration MORE_THAN_STATED = Duration.ofMinutes(510);
    private static final long SLOWEST_BYTES_PER_SECOND = 5_000_000;
    private static final long USUAL_BYTES_PER_SECOND = 100_000_000;

    private EraseTime() {}

    static Duration timeout(Identify card, boolean enhanced) {
        Duration byCapacity = byCapacity(card);
        // Twice what the card states. The field's top value means only "longer than this".
        return card.eraseTime(enhanced)
                .map(stated ->
                        longer(stated.multipliedBy(2), stated.compareTo(MORE_THAN_STATED) >= 0 ? byCapacity : FLOOR))
                .orElse(byCapacity);
    }

    static Duration byCapacity(Identify card) {
        return longer(FLOOR, Duration.ofSeconds(card.bytes() / SLOWEST_BYTES_PER_SECOND));
    }

    /** For the progress bar alone. */
    static Duration estimate(Identify card, boolean enhanced) {
        return card.eraseTime(enhanced).orElse(Duration.ofSeconds(1 + card.bytes() / USUAL_BYTES_PER_SECOND));
    }

    private static Duration longer(Duration one, Duration other) {
        return one.compareTo(other) > 0 ? one : other;
    }
}
