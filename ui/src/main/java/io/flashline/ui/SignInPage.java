package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

public record SignInPage(Frame frame, String next, String provider, String problem) implements TemplateInstance {}
