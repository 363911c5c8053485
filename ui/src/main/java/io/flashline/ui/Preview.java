package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What an import would do, or the {@code problem} that stops it. The grid has the first of its {@code count} rows. */
public record Preview(
        int count, Grid grid, @Nullable String problem, List<String> notes, List<Choice> options, List<Choice> columns)
        implements TemplateInstance {

    /** A list to choose from. It is {@code settled} if the import takes something from it as it stands. */
    public record Choice(String name, String label, String sample, boolean settled, List<Answer> answers) {}

    public record Answer(String value, String text, boolean selected) {}
}
