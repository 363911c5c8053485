package io.flashline.card;

import java.util.List;
import java.util.OptionalInt;

/**
 * How a maker's SD cards are asked for their health, with CMD56.
 *
 * @param prepare the argument of a write that must come a second before
 * @param signatures what the page may begin with, in hex. Empty if it has no signature
 */
public record HealthPage(int argument, OptionalInt prepare, List<String> signatures) {}
