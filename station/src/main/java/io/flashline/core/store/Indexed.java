package io.flashline.core.store;

import io.flashline.run.Run;

/**
 * Fired inside the transaction that stores a run. The history has this run too. On a station, {@code run} is only a
 * {@link RunOutline}.
 */
public record Indexed(Run run, RunRow row, History history, History before) {}
