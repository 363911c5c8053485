package io.flashline.run;

/** One thing that a card offers, and how it went in one slot. */
public record Tried(String what, boolean works, String detail, long millis) {}
