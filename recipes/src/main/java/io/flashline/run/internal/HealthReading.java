package io.flashline.run.internal;

/** A step that reads the card's health. */
public interface HealthReading extends Replayable {}
