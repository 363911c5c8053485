package io.flashline.card;

/** How a card shows itself to a host that counts in cylinders, heads and sectors. */
public record Geometry(int heads, int sectorsPerTrack) {}
