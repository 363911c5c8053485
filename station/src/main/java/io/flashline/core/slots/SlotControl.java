package io.flashline.core.slots;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.Part;
import io.flashline.learn.Sample;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import io.flashline.ui.TrialView;
import java.util.Optional;

/** One slot. */
public interface SlotControl {
    String name();

    SlotPhase phase();

    boolean isInService();

    /** Its model and serial, once it has been identified. */
    Optional<String> card();

    SlotApi.SlotStatus status();

    void start(Start start, String operator);

    void abort(String by);

    /** Runs a draft of a recipe, for no order. */
    void tryDraft(Recipe draft, Part part, Job.Ticket ticket);

    TrialView trial();

    /** Reads the card between runs, to learn a part from it. */
    Sample sample(Catalog catalog);
}
