package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** {@code modules} is an SVG path, which {@code placement} puts on a label of 400 by 200 dots. */
public record LabelPage(Frame frame, String run, String serial, List<Text> lines, String placement, String modules)
        implements TemplateInstance {
    public record Text(int x, int y, int size, String text) {}
}
