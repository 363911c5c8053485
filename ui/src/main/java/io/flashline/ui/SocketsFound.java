package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** The cards that were put in while a slot is being taught. {@code version} changes when they do. */
public record SocketsFound(String slot, String version, List<Card> cards) implements TemplateInstance {
    /** {@code twin} is a USB socket's other name, if one is known. With an {@code objection} it cannot be a slot. */
    public record Card(String port, String disk, String twin, boolean certain, String objection, String confirm) {}
}
