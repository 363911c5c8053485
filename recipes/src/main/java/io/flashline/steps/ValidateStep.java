package io.flashline.steps;

import io.flashline.ata.Identify;
import io.flashline.catalog.Feature;
import io.flashline.catalog.FormFactor;
import io.flashline.catalog.Part;
import io.flashline.catalog.PartRow;
import io.flashline.files.Names;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Run;
import io.flashline.run.Serials;
import io.flashline.run.Step;
import io.flashline.run.Stop;
import java.util.List;

/** Holds the card against the scanned part. Nothing on the card changes unless its identity fits. */
record ValidateStep() implements Step {
    @Override
    public void run(Bench bench) {
        Part part = bench.part().orElseThrow();
        Identify card = bench.identity();
        requireIdentity(bench, part, card, true);
        Stop.unless(
                Serials.isUsable(card.serial()),
                Cause.NO_SERIAL,
                "The serial \"" + card.serial() + "\" is blank or a placeholder.");
        Stop.unless(
                !part.has(Feature.WRITE_PROTECT_WORD) || !card.vendorWords().writeProtected(),
                Cause.WRITE_PROTECTED,
                "IDENTIFY word 129 shows write protection.");
        if (!part.layout().required().isEmpty()) {
            List<Integer> missing = part.layout().missingFrom(Vitals.smart(bench));
            Stop.unless(
                    missing.isEmpty(),
                    Cause.WRONG_PART,
                    "SMART layout: expected " + part.layout().id() + ", found a card without attributes " + missing
                            + ". It has another controller.");
        }
        bench.traveller()
                .note("The card is a " + part.partNumber() + ": " + card.model() + ", " + describeCapacity(card)
                        + ", firmware " + card.firmware() + ".");
        bench.traveller().validated();
    }

    static void requireIdentity(Bench bench, Part part, Identify card, boolean withSerial) {
        PartRow traits = part.traits();
        String scannedSerial = withSerial ? bench.job().ticket().serial() : null;
        Differences differences = new Differences();
        differences.check(
                "Model",
                part.fitsModel(card.model()),
                String.join(" or ", part.models()).replace("*", ""),
                card.model());
        differences.check("Capacity", part.fitsCapacity(card), part.describeCapacity(), describeCapacity(card));
        differences.check(
                "Form factor", part.formFactor().fits(card), Names.of(part.formFactor()), FormFactor.describe(card));
        differences.check(
                "Firmware",
                part.fitsFirmware(card.firmware()),
                String.join(" or ", traits.firmware()),
                card.firmware());
        differences.compare("Serial", scannedSerial, card.serial());
        differences.compare("DMA", traits.dma() == null ? null : onOff(traits.dma()), onOff(card.dma()));
        if (traits.removable() != null) {
            boolean removable =
                    part.formFactor() == FormFactor.EUSB ? bench.link().removableOverUsb() : card.removable();
            differences.compare("Drive type", driveType(traits.removable()), driveType(removable));
        }
        differences.requireNone(Cause.WRONG_PART);
    }

    private static String describeCapacity(Identify card) {
        return Run.Card.capacity(card.sectors(), card.logicalSectorSize());
    }

    private static String onOff(boolean on) {
        return on ? "on" : "off";
    }

    private static String driveType(boolean removable) {
        return removable ? "removable" : "fixed";
    }
}
