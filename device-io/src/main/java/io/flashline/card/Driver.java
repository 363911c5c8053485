package io.flashline.card;

import io.flashline.disk.Disk;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One protocol. */
public interface Driver {
    /** A card as its saved pages show it. */
    record Capture(Identity identity, Optional<HealthData> health) {}

    /** Asks the device, and changes nothing. Empty if it does not speak this protocol. */
    Optional<Card> find(Disk disk, Context context);

    /** Empty if the pages are not of this protocol. */
    Optional<Capture> decode(Map<String, byte[]> pages, Context context);

    /** The readings that the protocol itself defines, so that recipes can put limits on them. */
    default List<String> readingNames() {
        return List.of();
    }
}
