package io.flashline.run;

import io.flashline.catalog.Part;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Tree;
import io.flashline.run.internal.HealthReading;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps in order. {@code text} is the file that they came from, which every run keeps. */
public record Recipe(String name, String description, String text, Run.Kind kind, List<Entry> steps) {
    /** Ends the name of a draft that is being tried. */
    public static final String DRAFT = "@draft";

    /** {@code marking} are standard limits that the recipe does not ask for. A unit that breaks one is only marked. */
    public record Entry(String name, Step step, List<Limit> limits, Tree source, List<Limit> marking) {
        public Entry(String name, Step step, List<Limit> limits, Tree source) {
            this(name, step, limits, source, List.of());
        }
    }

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

    /** As {@link #check}, and it also looks into the images. Returns what the recipe's author should know. */
    public List<String> review(Site site) {
        check(site, null);
        List<String> remarks = new ArrayList<>();
        for (Entry entry : steps) {
            entry.source.at(() -> entry.step.review(site)).forEach(remark -> remarks.add(entry.name + ": " + remark));
        }
        if (steps.stream().anyMatch(entry -> !entry.marking.isEmpty())) {
            remarks.add("The standard limits do not all apply, so a unit that breaks one passes with a mark."
                    + " Give health and final-check the option standard: new, any-age or none.");
        } else if (kind == Run.Kind.PROVISION
                && steps.stream().noneMatch(entry -> entry.step instanceof HealthReading)) {
            remarks.add("No step reads the card's health, so a worn or damaged card passes without a mark.");
        }
        return remarks;
    }
}
