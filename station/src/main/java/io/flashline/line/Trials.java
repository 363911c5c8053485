package io.flashline.line;

import io.flashline.catalog.Part;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.run.Dial;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.setup.Sites;
import io.flashline.ui.Field;
import io.flashline.ui.TrialView;
import io.flashline.web.Query;
import jakarta.inject.Singleton;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Runs a draft of a recipe on the card in one slot, for no order. */
@Singleton
public class Trials {
    private final Slots slots;
    private final Line line;
    private final Sites sites;

    /** {@code serial} is the label's, which a card needs if it has none of its own. */
    @Schema(examples = "{\"slot\": \"1\", \"part\": \"BE08TLJF5-3N000-D\"}")
    public record Trial(String slot, String part, @Nullable String serial) {}

    Trials(Slots slots, Line line, Sites sites) {
        this.slots = slots;
        this.line = line;
        this.sites = sites;
    }

    public void start(Recipe draft, Trial trial, String by) {
        Part part = BadInput.in("part", () -> sites.catalog().require(trial.part));
        Slot slot = slots.require(trial.slot);
        slots.poll();
        line.tryDraft(slot, slot.requireCard(), draft, part, new Job.Ticket(by, null, null, trial.serial));
    }

    /** Each slot's name, and what is in it. */
    public List<Field> slots() {
        return slots.all().stream()
                .map(slot -> new Field(
                        slot.name(), slot.card().map(Slot.Card::describe).orElse("")))
                .toList();
    }

    public TrialView view(String name) {
        Slot.State state = slots.require(name).state();
        if (state instanceof Slot.Running running && running.job().recipe().isTrial()) {
            Dial.Reading now = running.dial().read();
            return new TrialView(
                    name,
                    true,
                    "running",
                    "Step " + now.stepNumber() + " of " + now.steps(),
                    now.step() + ": " + now.describe(),
                    "");
        }
        Run run = state.lastRun();
        if (run == null || !run.recipe().name().endsWith(Recipe.DRAFT)) {
            String why = state instanceof Slot.Faulty faulty ? faulty.message() : "The slot has moved on. See Runs.";
            return new TrialView(name, false, "error", "No result", why, "");
        }
        boolean passed = run.code() == null;
        return new TrialView(
                name,
                false,
                passed ? "checked" : Names.of(run.outcome()),
                passed ? "Tried" : run.outcome().name(),
                run.message() + (passed ? " The card is not provisioned." : ""),
                Query.path("/runs", run.id().toString()));
    }
}
