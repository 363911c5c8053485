package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

public record UsersPage(Frame frame, Grid users, Grid tokens) implements TemplateInstance {}
