package io.flashline.core.store;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;

/** Where the stored runs come from: a line PC's own journal, or a hub's stations. */
public interface RunSource {
    /** Whether they are stored in the order in which they happened. */
    boolean keepsOrder();

    /** One line's runs do, and a plant's do not. */
    default boolean fitsInMemory() {
        return true;
    }

    /** At a hub: the runs from before the unit's last release. */
    default List<UUID> forgiven(String serial) {
        return List.of();
    }

    /** A slot's name on the dashboards. */
    String slotName(String station, String slot);

    /** The JSON at this place in the journal. Empty if it is damaged. */
    default Optional<String> at(long offset, Supplier<UUID> run) {
        return Optional.empty();
    }
}
