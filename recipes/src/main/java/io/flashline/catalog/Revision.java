package io.flashline.catalog;

import io.flashline.card.Protocol;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.files.Names;
import io.flashline.phrase.internal.RunPhrase;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One approved make-up of a part: all that its cards have in common. A part that has any takes no other card.
 *
 * @param attributes the ids of its SMART attributes
 * @param details what only some protocols or families report, such as {@code preformat-file}
 */
public record Revision(
        String part,
        String name,
        Protocol protocol,
        @Default("") String model,
        @Default("") String firmware,
        long sectors,
        @Default("512") int sectorSize,
        List<String> capabilities,
        List<String> eraseMethods,
        List<Integer> attributes,
        Map<String, String> details) {
    /** The detail by which old hosts boot. Revisions that were learned without it take any. */
    public static final String GEOMETRY = "geometry";

    public Revision {
        BadInput.unless(name.length() <= 40, "a revision's name may have up to 40 characters.");
    }

    public Revision named(String given) {
        return new Revision(
                part,
                given,
                protocol,
                model,
                firmware,
                sectors,
                sectorSize,
                capabilities,
                eraseMethods,
                attributes,
                details);
    }

    /** What is compared, in the words of a page. */
    public Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(RunPhrase.PROTOCOL.english(), Names.of(protocol));
        facts.put(RunPhrase.MODEL.english(), model);
        facts.put(RunPhrase.FIRMWARE.english(), firmware);
        facts.put(RunPhrase.EXACT_SIZE.english(), sectors + " sectors of " + sectorSize + " bytes");
        facts.put(RunPhrase.CAPABILITIES.english(), list(capabilities));
        facts.put(RunPhrase.ERASE_METHODS.english(), list(eraseMethods));
        facts.put(RunPhrase.SMART_ATTRIBUTES.english(), list(attributes));
        facts.putAll(new TreeMap<>(details));
        return facts;
    }

    /** Whatever their names are. */
    public boolean isSameAs(Revision other) {
        return factsBeside(other).equals(other.factsBeside(this));
    }

    /** Those of its facts that can be held against the other's. */
    public Map<String, String> factsBeside(Revision other) {
        Map<String, String> facts = facts();
        if (!other.details.containsKey(GEOMETRY)) {
            facts.remove(GEOMETRY);
        }
        return facts;
    }

    private static String list(Collection<?> items) {
        return items.stream().sorted().map(Object::toString).collect(Collectors.joining(", "));
    }
}
