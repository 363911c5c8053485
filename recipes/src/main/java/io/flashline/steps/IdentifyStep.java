package io.flashline.steps;

import io.flashline.ata.Identify;
import io.flashline.erase.Password;
import io.flashline.erase.Sanitizing;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Run;
import io.flashline.run.Step;
import io.flashline.run.Stop;

/** Reads IDENTIFY, and makes sure that the card is in a state to be worked on. */
record IdentifyStep() implements Step {
    @Override
    public void run(Bench bench) {
        if (bench.identify().isEmpty() && bench.job().part() == null) {
            bench.traveller().mark("The device has no ATA pass-through, so it was not identified.");
            return;
        }
        Identify card = bench.identity();
        Stop.ifAny(card.defect(), Cause.CORRUPT_SECTOR);
        Sanitizing.requireIdle(bench.link(), card);
        // An erase of what the adapter shows would miss the rest of the card.
        Stop.unless(
                card.bytes() == bench.disk().bytes(),
                Cause.LINK_ERRORS,
                "The card has " + card.bytes() + " bytes, but the system sees "
                        + bench.disk().bytes() + ".");
        if (card.security().enabled()) {
            Stop.unless(
                    bench.job().recipe().kind() != Run.Kind.CHECK,
                    Cause.LOCKED,
                    "The card has a password, which a recipe that changes nothing leaves alone.");
            Password.remove(bench);
        }
        if (bench.job().recipe().kind() == Run.Kind.PROVISION) {
            bench.showToGate();
        }
    }
}
