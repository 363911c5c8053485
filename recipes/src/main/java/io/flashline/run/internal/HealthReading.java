package io.flashline.run.internal;

import io.flashline.run.Step;

/** A step that reads the card's health. */
public interface HealthReading extends Step {}
