package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

public record LearnPage(
        Frame frame, List<Card> cards, List<String> families, List<String> layouts, List<String> formFactors)
        implements TemplateInstance {
    public record Card(String slot, String description) {}
}
