package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** {@code kept} are the filters that the form has no field for. Each of {@code filters} links to the page without one. */
public record RunsPage(
        Frame frame,
        String intro,
        List<Input> inputs,
        List<Field> kept,
        List<Link> filters,
        List<Link> links,
        Grid grid,
        List<Link> pager)
        implements TemplateInstance {
    /** A list if it has {@code choices}, and otherwise an input of this {@code type}. */
    public record Input(String name, String value, String type, List<String> choices) {}
}
