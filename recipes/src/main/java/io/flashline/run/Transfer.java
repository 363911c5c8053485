package io.flashline.run;

/** One read or write that worked, and how long the card took over it. */
public record Transfer(boolean write, long offset, int bytes, long nanos) {}
