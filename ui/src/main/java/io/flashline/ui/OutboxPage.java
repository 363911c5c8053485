package io.flashline.ui;

import java.util.List;

import io.quarkus.qute.TemplateInstance;

public record OutboxPage(Frame frame, long backlog, Grid letters, List<Failed> failed, Grid aside, List<String> destinations) implements TemplateInstance {
public record Failed(String id, String text) {}
}
