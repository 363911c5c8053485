package io.flashline.card;

import java.util.Optional;

/** One way in which a card erases itself. Its word is no proof that the data is gone. */
public interface Eraser {
    /** What the card promises to read as afterwards. */
    enum Leaves {
        ZEROS,
        ANYTHING
    }

    /** {@code physicalBlocks} lets Erase All Blocks take the firmware too. */
    record Options(String password, boolean physicalBlocks) {}

    /** Why it cannot be used in this slot, such as "the adapter carries only 12-byte commands". */
    default Optional<String> obstacle() {
        return Optional.empty();
    }

    /** Throws if the card is in no state for it. That is never a reason to take a weaker method. */
    default void requireReady() {}

    Leaves erase(Options options, Meter meter);
}
