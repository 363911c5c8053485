package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** {@code setAside} names the slots that a master may be read from. */
public record MastersPage(Frame frame, Grid slots, List<String> setAside) implements TemplateInstance {}
