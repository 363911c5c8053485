package io.flashline.run;

import io.flashline.catalog.Part;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps in order. {@code text} is the file that they came from, which every run keeps. */
public record Recipe(String name, String description, String text, Run.Kind kind, List<Entry> steps) {
    /** Ends the name of a draft that is being tried. */
    public static final String DRAFT = "@draft";

    public record Entry(String name, Step step, List<Limit> limits, Tree source) {}

    public boolean isTrial() {
        return kind != Run.Kind.PROVISION && name.endsWith(DRAFT);
    }

    public String hash() {
        return Digests.sha256(text);
    }

    /** Throws BadInput, with the step's line, if this station cannot run the recipe on this part. */
    public void check(Site site, @Nullable Part part) {
        for (Entry entry : steps) {
            try {
                entry.step.check(site, part);
            } catch (BadInput e) {
                throw entry.source.mistake(e.getMessage());
            }
        }
    }
}
