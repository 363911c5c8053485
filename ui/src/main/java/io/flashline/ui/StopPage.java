package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

/** {@code failures} has no rows if the order is not stopped. */
public record StopPage(Frame frame, String order, Grid failures, boolean needsSerial) implements TemplateInstance {}
