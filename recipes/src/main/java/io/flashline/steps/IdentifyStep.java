package io.flashline.steps;

import static java.util.Objects.requireNonNull;

import io.flashline.card.Identity;
import io.flashline.card.Lock;
import io.flashline.card.Protocol;
import io.flashline.catalog.Part;
import io.flashline.disk.Attachment;
import io.flashline.disk.DiskException;
import io.flashline.erase.Password;
import io.flashline.message.Message;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Run;
import io.flashline.run.Stop;
import io.flashline.run.internal.Replayable;

/** Asks the card what it is, and makes sure that the card is in a state to be worked on. */
record IdentifyStep() implements Replayable {
    @Override
    public void run(Bench bench) {
        if (bench.job().part() != null) {
            bench.findCard();
        } else if (!identifiesForACommand(bench)) {
            return;
        }
        Identity card = bench.card().identity();
        if (card.protocol() == Protocol.SCSI) {
            admitPlainDevice(bench, card);
        }
        if (!card.defects().isEmpty()) {
            throw Vitals.damaged(card.defects(), bench.card().identify().defects());
        }
        bench.card().requireIdle();
        // Some USB devices give their count of sectors for their last sector, which Linux knows and corrects.
        boolean corrected = card.protocol() == Protocol.SCSI
                && card.bytes() - card.sectorSize() == bench.disk().bytes();
        if (corrected) {
            bench.traveller().mark(RunPhrase.MARK_LAST_SECTOR);
        }
        // An erase of what the adapter shows would miss the rest of the card.
        Stop.unless(
                corrected || card.bytes() == bench.disk().bytes(),
                Cause.LINK_ERRORS,
                "The card has " + card.bytes() + " bytes, but the system sees "
                        + bench.disk().bytes() + ".");
        if (bench.card().lock().filter(Lock::isSet).isPresent()) {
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

    /** Without a part number, blocks are enough. NVMe and SD disks give those to a user who may send no commands. */
    private static boolean identifiesForACommand(Bench bench) {
        String why = "It has no ATA pass-through.";
        try {
            if (bench.findCard().isPresent()) {
                return true;
            }
        } catch (DiskException e) {
            Attachment.Bus bus = bench.disk().attachment().bus();
            if (e.kind() != DiskException.Kind.REFUSED || (bus != Attachment.Bus.NVME && bus != Attachment.Bus.MMC)) {
                throw e;
            }
            why = requireNonNull(e.getMessage());
        }
        bench.traveller().mark(RunPhrase.MARK_NOT_IDENTIFIED.then(Message.plain(why)));
        return false;
    }

    /** Any card may be behind a reader that passes nothing on, so only a part that expects no more may run there. */
    private static void admitPlainDevice(Bench bench, Identity card) {
        Part part = bench.job().part();
        if (part == null) {
            bench.traveller().mark(RunPhrase.MARK_NOT_READ);
            return;
        }
        Stop.unless(
                part.formFactor().isPlain() && !part.reportsHealth(),
                Cause.NO_PASS_THROUGH,
                "This device or its adapter has no ATA pass-through, and shows only as \"" + card.model()
                        + "\". To run "
                        + part.partNumber() + " so, the catalog must give it smart-layout: none, and the form-factor"
                        + " usb, scsi or card-in-reader.");
        bench.traveller()
                .mark(
                        card.model().equals(Identity.CARD_IN_READER)
                                ? RunPhrase.MARK_READER_HIDES
                                : RunPhrase.MARK_LABEL_SERIAL);
    }
}
