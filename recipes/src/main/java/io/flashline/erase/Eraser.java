package io.flashline.erase;

import io.flashline.bulk.Content;
import io.flashline.run.Bench;
import java.util.Optional;

/** One way of erasing. It says nothing of whether the data is gone: that is for {@link Proof} to find out. */
interface Eraser {
    String CARD_LACKS_IT = "the card does not have it";
    String NEEDS_LONG_CDB = "the adapter carries only 12-byte commands";

    Optional<String> obstacle(Bench bench);

    default void requireReady(Bench bench) {}

    /** Returns what the card must now read as, if the method promises anything. */
    Optional<Content> erase(Bench bench, Plan plan);

    static Optional<Content> zeros() {
        return Optional.of(Content.repeating(new byte[1]));
    }
}
