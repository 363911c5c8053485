package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

public record OutboxPage(
        Frame frame, long backlog, Grid letters, List<Failed> failed, Grid aside, List<String> destinations)
        implements TemplateInstance {
    public record Failed(String id, String text) {}
}
