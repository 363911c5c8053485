package io.flashline.steps;

import io.flashline.card.Capability;
import io.flashline.card.Identity;
import io.flashline.catalog.FormFactor;
import io.flashline.catalog.Part;
import io.flashline.catalog.PartRow;
import io.flashline.files.Names;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Run;
import io.flashline.run.Serials;
import io.flashline.run.Stop;
import io.flashline.run.internal.Replayable;
import java.util.List;

/** Holds the card against the scanned part. Nothing on the card changes unless its identity fits. */
record ValidateStep() implements Replayable {
    @Override
    public void run(Bench bench) {
        Part part = bench.part().orElseThrow();
        Identity card = bench.card().identity();
        requireIdentity(bench, part, card, true);
        Stop.unless(
                Serials.isUsable(card.serial()),
                Cause.NO_SERIAL,
                "The serial \"" + card.serial() + "\" is blank or a placeholder.");
        if (card.has(Capability.WRITE_PROTECTED)) {
            Stop.unless(
                    bench.job().recipe().kind() == Run.Kind.CHECK,
                    Cause.WRITE_PROTECTED,
                    "The card says that it is write-protected.");
            bench.traveller().mark(RunPhrase.MARK_WRITE_PROTECTED);
        }
        RevisionCheck revisions = new RevisionCheck(bench, part);
        revisions.requireRevision();
        if (!part.layout().required().isEmpty()) {
            List<Integer> missing = part.layout().missingFrom(Vitals.read(bench));
            if (!missing.isEmpty()) {
                throw revisions.otherController(missing);
            }
        }
        bench.traveller()
                .note("The card is a " + part.partNumber() + ": " + card.model() + ", " + describeCapacity(card)
                        + ", firmware " + card.firmware() + ".");
        bench.traveller().validated();
    }

    static void requireIdentity(Bench bench, Part part, Identity card, boolean withSerial) {
        PartRow traits = part.traits();
        String scannedSerial = withSerial ? bench.job().ticket().serial() : null;
        Differences differences = new Differences();
        differences.check(
                RunPhrase.MODEL.english(),
                part.fitsModel(card.model()),
                String.join(" or ", part.models()).replace("*", ""),
                card.model());
        differences.check(
                RunPhrase.CAPACITY.english(), part.fitsCapacity(card), part.describeCapacity(), describeCapacity(card));
        differences.check(
                RunPhrase.FORM_FACTOR.english(),
                part.formFactor().fits(card),
                Names.of(part.formFactor()),
                FormFactor.describe(card));
        differences.check(
                RunPhrase.FIRMWARE.english(),
                part.fitsFirmware(card.firmware()),
                traits.firmware().isEmpty() ? "any" : String.join(" or ", traits.firmware()),
                card.firmware());
        differences.compare(RunPhrase.SERIAL.english(), scannedSerial, card.serial());
        differences.compare("DMA", traits.dma() == null ? null : onOff(traits.dma()), onOff(card.has(Capability.DMA)));
        if (traits.removable() != null) {
            differences.compare(
                    RunPhrase.DRIVE_TYPE.english(),
                    driveType(traits.removable()),
                    driveType(bench.card().removable()));
        }
        new RevisionCheck(bench, part).requireRow(differences);
    }

    private static String describeCapacity(Identity card) {
        return Run.Card.capacity(card.sectors(), card.sectorSize());
    }

    private static String onOff(boolean on) {
        return on ? "on" : "off";
    }

    private static String driveType(boolean removable) {
        return removable ? "removable" : "fixed";
    }
}
