package io.flashline.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A card beside the part that it was taken for, and is not.
 *
 * @param nearest the revision that is shown as expected, if the part has any
 * @param found the card, as it would be approved
 * @param obstacle why it cannot be approved as this part
 */
public record Comparison(
        List<Line> lines,
        @Nullable String nearest,
        Revision found,
        @Nullable String obstacle) {
    public record Line(String what, String expected, String found, boolean differs) {
        public String sentence() {
            return what + ": expected " + orNone(expected) + ", found " + orNone(found) + ".";
        }

        private static String orNone(String text) {
            return text.isEmpty() ? "none" : text;
        }
    }

    public List<String> differences() {
        return lines.stream().filter(Line::differs).map(Line::sentence).toList();
    }
}
