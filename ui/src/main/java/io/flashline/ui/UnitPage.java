package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** One run in full, with the list of all its unit's runs. */
public record UnitPage(
        Frame frame,
        String serial,
        String run,
        Cell outcome,
        String message,
        List<String> warnings,
        List<Link> links,
        Grid runs,
        List<Field> particulars,
        List<StepRow> steps,
        Grid readings,
        Grid spares,
        Histogram wear,
        Grid attributes,
        List<Field> logs)
        implements TemplateInstance {
    public record StepRow(String name, Cell outcome, String time, List<String> notes, List<Cell> measurements) {}
}
