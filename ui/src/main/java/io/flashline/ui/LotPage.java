package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

public record LotPage(
        Frame frame,
        String lot,
        int units,
        int outlierCount,
        String yieldHref,
        String revisions,
        String revisionsHref,
        Grid outliers,
        List<Reading> readings)
        implements TemplateInstance {
    public record Reading(String name, String summary, Histogram histogram) {}
}
