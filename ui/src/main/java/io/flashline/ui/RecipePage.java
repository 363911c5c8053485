package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

public record RecipePage(Frame frame, String name, String intro, String hash, String text)
        implements TemplateInstance {}
