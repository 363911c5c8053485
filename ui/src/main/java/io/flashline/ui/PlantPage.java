package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** The hub's stations. {@code stranded} are the shares that can be written off. */
public record PlantPage(
        Frame frame,
        String time,
        Grid stations,
        List<String> notices,
        Grid shares,
        List<Share> stranded,
        Grid keys,
        boolean mayInvite)
        implements TemplateInstance {
    public record Share(String id, String text) {}
}
