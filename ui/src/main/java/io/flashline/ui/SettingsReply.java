package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

/** What came of saving and trying a section, with the version that its form now shows. */
public record SettingsReply(boolean good, String text, String section, String version) implements TemplateInstance {}
