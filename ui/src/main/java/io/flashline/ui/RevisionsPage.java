package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

public record RevisionsPage(Frame frame, String part, String lot, Grid approved, Grid seen, boolean more)
        implements TemplateInstance {}
