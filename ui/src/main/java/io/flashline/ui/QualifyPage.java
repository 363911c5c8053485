package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;
import java.util.List;

/** Tries all that a card offers, in one slot. */
public record QualifyPage(Frame frame, List<Field> slots) implements TemplateInstance {}
