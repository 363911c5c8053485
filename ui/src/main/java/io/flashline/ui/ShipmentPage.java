package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** An order's report, made to be printed. Each of {@code summaries} counts its good units in one way. */
public record ShipmentPage(
        Frame frame,
        String order,
        List<String> warnings,
        List<Field> particulars,
        List<Field> figures,
        List<Summary> summaries,
        Grid units)
        implements TemplateInstance {
    public record Summary(String title, Grid grid) {}
}
