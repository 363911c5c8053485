package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** Until someone signs in, it has only the scan field. */
public record LinePage(Frame frame, List<String> slots, boolean keyPositions) implements TemplateInstance {}
