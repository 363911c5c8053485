package io.flashline.store;

import io.flashline.run.Run;
import java.util.List;

/** Fired inside the transaction that stores a run. {@code history} is its unit's runs by time, this one too. */
public record Indexed(Run run, RunRow row, List<RunRow> history) {}
