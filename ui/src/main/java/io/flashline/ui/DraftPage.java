package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** {@code check} is a rendered {@link DraftCheck}, and {@code files} are the library's. */
public record DraftPage(Frame frame, String name, String text, String check, List<Field> slots, List<String> files)
        implements TemplateInstance {}
