package io.flashline.ui;

public record Field(String name, String value) {}
