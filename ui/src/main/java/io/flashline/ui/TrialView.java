package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

/** How the trial of a draft stands. {@code tone} is a CSS class, and {@code run} a path once there is a result. */
public record TrialView(String slot, boolean running, String tone, String word, String text, String run)
        implements TemplateInstance {}
