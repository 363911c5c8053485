package io.flashline.card;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A card's health as it reports it.
 *
 * @param status the card's own verdict, or UNKNOWN where it was not asked or the adapter lost it
 * @param warnings why the card says that it is bad, each in a sentence
 * @param readings those that the protocol itself defines, by the station's names and units
 * @param makersPage bytes that only the part's layout can read. The attributes' offsets count in it
 * @param hasThresholds whether the attributes can be judged without the status
 * @param defects what is wrong with the pages, each in a sentence
 * @param pages the raw answers that this was decoded from, by their names in a capture
 */
public record HealthData(
        Status status,
        List<String> warnings,
        List<Reading> readings,
        byte[] makersPage,
        List<Attribute> attributes,
        boolean hasThresholds,
        List<String> defects,
        Map<String, byte[]> pages) {
    public enum Status {
        GOOD,
        BAD,
        /** Bad for no other reason than its temperature, which is the slot's doing. */
        TOO_HOT_OR_COLD,
        UNKNOWN
    }

    public record Reading(String name, long value, String unit) {}

    public record Attribute(
            int id,
            int offset,
            int flags,
            boolean preFail,
            int value,
            int worst,
            int threshold,
            boolean atThreshold,
            long raw) {}

    /** With no status, readings or attributes: the pages are defective, or only the part's layout can read them. */
    public static HealthData undecoded(byte[] makersPage, List<String> defects, Map<String, byte[]> pages) {
        return new HealthData(Status.UNKNOWN, List.of(), List.of(), makersPage, List.of(), false, defects, pages);
    }

    public Optional<Attribute> attribute(int id) {
        return attributes.stream().filter(attribute -> attribute.id == id).findFirst();
    }
}
