package io.flashline.steps;

import io.flashline.run.Step;

/** A step that a burn-in can run again and again. */
interface Repeatable extends Step {}
