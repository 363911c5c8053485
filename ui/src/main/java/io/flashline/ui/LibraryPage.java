package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

public record LibraryPage(Frame frame, Grid files) implements TemplateInstance {}
