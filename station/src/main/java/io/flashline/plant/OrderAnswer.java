package io.flashline.plant;

/** Whether the hub has the order now. */
public record OrderAnswer(boolean known) {}
