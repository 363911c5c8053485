package io.flashline.core.access;

import java.util.function.BooleanSupplier;

/** Someone at a browser. {@code lasts} turns false when they sign out, are disabled, or their session ends. */
public record Presence(String user, BooleanSupplier lasts) {}
