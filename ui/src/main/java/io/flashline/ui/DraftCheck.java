package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** {@code problem} is empty if there is none, and {@code line} is 0 if it has no line. */
public record DraftCheck(String problem, int line, boolean isNew, List<String> difference, List<String> remarks)
        implements TemplateInstance {}
