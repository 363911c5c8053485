package io.flashline.run;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.Part;
import java.util.List;
import java.util.Optional;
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

    /** What it leaves on the card, and what it destroys there. One that writes and does not say is watched as a program is. */
    default Footprint footprint() {
        return effect() == Effect.WRITES_DATA ? Footprint.adding(CardContent.Kind.UNKNOWN) : Footprint.NONE;
    }

    /** The name of the site's program that it runs, where the recipe chooses that. No recipe from the page may. */
    default Optional<String> program() {
        return Optional.empty();
    }

    /** Whether it signs for all the steps before it. The outgoing check comes first. */
    default boolean signs() {
        return false;
    }

    /** The measurements that a recipe may put limits on. */
    default Set<String> measures(Catalog catalog) {
        return Set.of();
    }

    /** Throws BadInput if the station or the part lacks what the step needs. No card is at hand yet. */
    default void check(Site site, @Nullable Part part) {}

    /**
     * As {@link #check}, for a person who asks: it may take as long as unpacking an image does.
     *
     * @return what they should know, although the step can run
     */
    default List<String> review(Site site) {
        return List.of();
    }

    /** Throws if this card, in this slot, cannot do the step. Every step is asked before the run's first write. */
    default void admit(Bench bench) {}
}
