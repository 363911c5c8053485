package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

public record ErrorPage(Frame frame, String title, String detail) implements TemplateInstance {}
