package io.flashline.run;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.Part;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One step of a recipe. It passes by returning, and ends the run by throwing. */
public interface Step {
    /** What a step may do to a card. Enabling SMART counts as reading. */
    enum Effect {
        READS,
        WRITES_LOG,
        WRITES_DATA
    }

    void run(Bench bench);

    default Effect effect() {
        return Effect.READS;
    }

    /** The measurements that a recipe may put limits on. */
    default Set<String> measures(Catalog catalog) {
        return Set.of();
    }

    /** Throws BadInput if the station or the part lacks what the step needs. No card is at hand yet. */
    default void check(Site site, @Nullable Part part) {}

    /** Throws if this card, in this slot, cannot do the step. Every step is asked before the run's first write. */
    default void admit(Bench bench) {}
}
