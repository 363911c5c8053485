package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One slot on the line's screen. {@code simulated} offers the demo's buttons for its card. */
public record Tile(String slot, Face face, boolean picked, boolean simulated, PagePhrases say)
        implements TemplateInstance {
    /** Each has a colour and an icon, since not everyone tells red from green. */
    public enum Look {
        EMPTY("○"),
        READY("◉"),
        RUNNING("▶"),
        PASS("✓"),
        CHECKED("i"),
        FAIL("✕"),
        HOLD("‖"),
        ERROR("↻"),
        ABORTED("■"),
        OUT("⊘");

        private final String icon;

        Look(String icon) {
            this.icon = icon;
        }

        public String icon() {
            return icon;
        }

        public String tone() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * @param part the part number and the capacity on the label
     * @param figure what the run failed on
     * @param bin where the card goes, or the step's number while it runs
     * @param run a finished run's id
     */
    public record Face(
            Look look,
            String word,
            String part,
            String figure,
            String sentence,
            String bin,
            String serial,
            @Nullable Integer percent,
            String run,
            List<String> marks) {
        public static Face of(Look look, String word, String sentence, String serial) {
            return new Face(look, word, "", "", sentence, "", serial, null, "", List.of());
        }

        public boolean wordIsLong() {
            return word.length() > 6;
        }

        public boolean marked() {
            return !marks.isEmpty();
        }

        public String marksText() {
            return String.join(" ", marks);
        }

        public boolean running() {
            return percent != null;
        }
    }
}
