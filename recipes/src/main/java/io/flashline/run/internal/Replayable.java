package io.flashline.run.internal;

import io.flashline.run.Step;

/** A step that goes by the card's answers alone, and by none of the site's files, programs or clocks. A replay runs it again. */
public interface Replayable extends Step {}
