package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code obstacle} says why the pool gives out no rows. A {@code borrowed} one gets its rows from the hub. */
public record PoolPage(
        Frame frame,
        String name,
        @Nullable String obstacle,
        boolean stopped,
        boolean borrowed,
        List<Field> counts,
        Grid columns,
        String find,
        Grid units,
        List<Link> pager)
        implements TemplateInstance {}
