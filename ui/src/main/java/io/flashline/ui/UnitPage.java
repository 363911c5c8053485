package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run in full, with the list of all its unit's runs. */
public record UnitPage(
        Frame frame,
        String serial,
        String run,
        Cell outcome,
        String message,
        List<String> warnings,
        @Nullable Change change,
        List<Gauge> gauges,
        List<Plot> plots,
        List<Link> links,
        Grid runs,
        List<Field> particulars,
        List<StepRow> steps,
        Grid readings,
        Grid spares,
        Histogram wear,
        Grid attributes,
        List<Field> logs,
        Grid tried,
        Grid commands)
        implements TemplateInstance {
    /** Expected beside found. {@code offer} is what a supervisor can approve the card as; if it is empty, {@code state} says why. */
    public record Change(Grid comparison, String state, String offer) {}

    public record StepRow(String name, Cell outcome, String time, List<String> notes, List<Cell> measurements) {}
}
