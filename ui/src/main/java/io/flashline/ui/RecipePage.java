package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** {@code copy} and {@code edit} are paths. {@code edit} is empty for a file in the data folder. */
public record RecipePage(
        Frame frame, String name, String intro, String hash, String text, String copy, String edit, Grid versions)
        implements TemplateInstance {

    /** A text that is only shown, as a run kept it. */
    public static RecipePage of(Frame frame, String name, String intro, String hash, String text) {
        return new RecipePage(frame, name, intro, hash, text, "", "", new Grid(List.of(), List.of(), ""));
    }
}
