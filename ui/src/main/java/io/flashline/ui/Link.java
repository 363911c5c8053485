package io.flashline.ui;

public record Link(String text, String href) {}
