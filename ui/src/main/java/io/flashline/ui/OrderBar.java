package io.flashline.ui;

import io.quarkus.qute.TemplateInstance;

/** {@code quantity} is 0 without an order. */
public record OrderBar(String order, String detail, int passed, int quantity, String warning)
        implements TemplateInstance {}
