package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

/** {@code obstacle} says why no slot can be taught, and {@code slot} is the one being taught. Either may be empty. */
public record TeachPage(Frame frame, String obstacle, String slot, String next, Grid slots)
        implements TemplateInstance {}
