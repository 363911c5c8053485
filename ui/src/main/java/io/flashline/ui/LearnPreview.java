package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** A part's catalog file before it is saved. {@code changed} says that it is not the one that the user meant to save. */
public record LearnPreview(
        String part,
        boolean changed,
        boolean known,
        List<String> notes,
        String text,
        String hash,
        Grid readings,
        List<Attribute> attributes)
        implements TemplateInstance {
    public record Attribute(int id, int value, long raw, String name, List<Option> meanings) {}

    public record Option(String value, String text, boolean chosen) {}
}
