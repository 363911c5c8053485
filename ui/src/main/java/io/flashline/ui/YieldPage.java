package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** {@code kept} are the parameters that a change of dates keeps. Each of {@code filters} links to the page without it. */
public record YieldPage(
        Frame frame,
        List<Field> kept,
        String from,
        String to,
        List<Link> filters,
        List<Link> links,
        List<Figure> figures,
        List<Link> periods,
        ControlChart chart,
        List<Link> dimensions,
        Grid groups,
        Grid pareto,
        Grid cycle,
        Grid heat,
        Grid twins)
        implements TemplateInstance {
    public record Figure(String name, Cell value) {}
}
