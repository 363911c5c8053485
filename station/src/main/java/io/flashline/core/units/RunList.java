package io.flashline.core.units;

import io.flashline.core.store.RunRow;
import io.flashline.core.web.WallClock;
import io.flashline.files.Names;
import io.flashline.ui.Cell;
import io.flashline.ui.Listing;
import jakarta.inject.Singleton;

/** Runs as a list, on any page and as CSV. */
@Singleton
public class RunList {
    private final WallClock clock;

    RunList(WallClock clock) {
        this.clock = clock;
    }

    public Listing<RunRow> columns() {
        return new Listing<RunRow>()
                .column("Finished", row -> Cell.of(clock.time(row.finishedAt)).linked("/runs/" + row.id))
                .column("Serial", row -> Cell.of(row.serial).linked("/runs/" + row.id))
                .column("Outcome", row -> OutcomeTag.of(row.outcome, row.kind))
                .column("Code", row -> row.code)
                .column("Kind", row -> Names.of(row.kind))
                .column("Part", row -> row.part)
                .column("Lot", row -> row.lot)
                .column("Order", row -> row.workOrder)
                .column("Station", row -> row.station)
                .column("Slot", row -> row.slot)
                .column("Operator", row -> row.operator)
                .column("Seconds", row -> "%.1f".formatted((row.finishedAt - row.startedAt) / 1e3));
    }
}
