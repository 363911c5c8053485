package io.flashline.store;

import io.flashline.run.Run;

/** Fired inside the transaction that stores a run. The history has this run too. */
public record Indexed(Run run, RunRow row, History history) {}
