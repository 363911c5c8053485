package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

public record PartsPage(Frame frame, String find, boolean more, Grid parts) implements TemplateInstance {}
