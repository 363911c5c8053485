package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

public record SignInPage(Frame frame, String next) implements TemplateInstance {}
