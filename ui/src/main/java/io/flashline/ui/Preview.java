package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

/** What an import would do. The grid has the first of its {@code count} rows. */
public record Preview(int count, Grid grid) implements TemplateInstance {}
