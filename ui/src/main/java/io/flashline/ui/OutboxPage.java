package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

public record OutboxPage(Frame frame, long backlog, Grid letters) implements TemplateInstance {}
