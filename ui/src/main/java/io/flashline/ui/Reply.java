package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

/** The answer to a scan or a form. */
public record Reply(boolean good, String text) implements TemplateInstance {}
