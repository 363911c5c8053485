package io.flashline.ui;

/** A linear barcode: {@code bars} is an SVG path, {@code width} modules wide. */
public record Symbol(String caption, String text, int width, String bars) {}
