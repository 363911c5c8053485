package io.flashline.core.setup;

import io.flashline.refusal.Conflict;
import io.flashline.run.Run;
import io.flashline.ui.PagePhrases;
import java.util.List;
import java.util.Optional;

/** Where orders, users, parts and recipes are set: here, which the defaults describe, or at a hub. */
public interface Management {
    Management HERE = new Management() {};

    /** What to tell someone who wants to change them, if they are set elsewhere. */
    default Optional<String> whyNotHere() {
        return Optional.empty();
    }

    default void requireHere(String advice) {
        whyNotHere().ifPresent(why -> {
            throw new Conflict((why + " " + advice).strip());
        });
    }

    /** How old this station's copy of them is. */
    default String copyAge(PagePhrases say) {
        return "";
    }

    /** Fetches an order that the copy lacks. */
    default void lookUp(String order) {}

    /** The runs of a unit that the rest of the plant knows of. */
    default List<Run> runsElsewhere(String serial) {
        return List.of();
    }
}
