package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

public record PoolsPage(Frame frame, Grid pools) implements TemplateInstance {}
