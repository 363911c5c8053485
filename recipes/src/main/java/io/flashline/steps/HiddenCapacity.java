package io.flashline.steps;

import io.flashline.bulk.Sweep;
import io.flashline.catalog.Measurement;
import io.flashline.disk.Attachment;
import io.flashline.disk.DiskException;
import io.flashline.health.HiddenArea;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;

/** Fails a card whose host protected area is not its part's. An erase may miss what is in it. */
final class HiddenCapacity {
    private static final int BOOT_SIGNATURE_AT = 510;

    private HiddenCapacity() {}

    static void check(Bench bench) {
        HiddenArea hidden = HiddenArea.of(bench.card().hiddenSectors());
        bench.traveller().hiddenArea(hidden);
        if (hidden.state() == HiddenArea.State.UNKNOWN) {
            bench.traveller()
                    .note("Whether the card has a host protected area is unknown: it, or its adapter, cannot tell.");
            return;
        }
        long expected = bench.part().map(part -> part.traits().hiddenSectors()).orElse(0L);
        bench.traveller()
                .measure(Measurement.of("hidden-sectors", hidden.sectors(), "sectors")
                        .within(expected, expected));
        String doubt = hidden.sectors() == 0 && mayHaveBeenLifted(bench)
                ? " The card came with a partition table. If a partition reached into a protected area, Linux has lifted that area until the next replug."
                : "";
        Stop.unless(
                hidden.sectors() == expected,
                Cause.HIDDEN_AREA,
                "Host protected area: expected " + expected + " sectors, found " + hidden.sectors() + "." + doubt);
        if (!doubt.isEmpty()) {
            bench.traveller().note("No host protected area shows." + doubt);
        }
    }

    /** Only Linux's own ATA driver does that, and the card does not show it. */
    private static boolean mayHaveBeenLifted(Bench bench) {
        if (bench.disk().attachment().bus() != Attachment.Bus.ATA) {
            return false;
        }
        try {
            return bench.disk().examine("boot signature", Boolean.class, () -> {
                byte[] first = Sweep.sector(bench.disk(), 0);
                return first[BOOT_SIGNATURE_AT] == 0x55 && first[BOOT_SIGNATURE_AT + 1] == (byte) 0xAA;
            });
        } catch (DiskException e) {
            // It fails a unit, but must not keep the erase command from a damaged card's data.
            if (e.kind() != DiskException.Kind.MEDIA || bench.job().part() != null) {
                throw e;
            }
            bench.traveller().mark(RunPhrase.MARK_FIRST_SECTOR);
            return false;
        }
    }
}
