package io.flashline.card;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a card says of itself.
 *
 * @param details what only some protocols or families report, such as {@code firmware-date}
 * @param defects what is wrong with the pages, each in a sentence
 * @param pages the raw answers that this was decoded from, by their names in a capture
 */
public record Identity(
        Protocol protocol,
        String model,
        String serial,
        String firmware,
        long sectors,
        int sectorSize,
        @Nullable String worldWideName,
        Set<Capability> capabilities,
        Map<String, String> details,
        List<String> defects,
        Map<String, byte[]> pages) {
    /** The model of a card whose reader hides the real one. */
    public static final String CARD_IN_READER = "Card in a reader";

    public long bytes() {
        return sectors * sectorSize;
    }

    public boolean has(Capability capability) {
        return capabilities.contains(capability);
    }

    public boolean isSameCardAs(Identity other) {
        return serial.equals(other.serial) && model.equals(other.model) && sectors == other.sectors;
    }
}
