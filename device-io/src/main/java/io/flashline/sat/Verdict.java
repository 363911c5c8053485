package io.flashline.sat;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Registers;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.ScsiPort;
import io.flashline.scsi.ScsiLink;
import io.flashline.scsi.Sense;
import java.util.Optional;

/** Decides whether a command worked. Whatever is not positively a success is a failure. */
final class Verdict {
    private static final int ASC_OUT_OF_RANGE = 0x21;

    private final AtaCommand command;
    private final boolean wantsRegisters;

    private Verdict(AtaCommand command, boolean wantsRegisters) {
        this.command = command;
        this.wantsRegisters = wantsRegisters;
    }

    /** Returns the registers of a command that worked, if the adapter passed them on. */
    static Optional<Registers> of(AtaCommand command, boolean wantsRegisters, ScsiPort.Reply reply) {
        return new Verdict(command, wantsRegisters).judge(reply);
    }

    private Optional<Registers> judge(ScsiPort.Reply reply) {
        ScsiLink.requireDelivered(command.name(), command.timeout(), reply);
        Sense sense = Sense.parse(reply.sense());
        Registers registers = ReturnedRegisters.in(reply.sense());
        if (registers != null) {
            judge(registers);
        }
        boolean completed = sense.isHarmless() && (sense.code() == ReturnedRegisters.AVAILABLE || registers != null);
        if (!completed && (reply.status() == ScsiPort.Reply.CHECK_CONDITION || sense.key() > Sense.RECOVERED)) {
            throw explain(sense);
        }
        if (command.protocol() == AtaCommand.Protocol.PIO_IN && reply.data().length < command.data().length) {
            throw failure(
                    Kind.TRANSPORT,
                    "came back short: %d of %d bytes".formatted(reply.data().length, command.data().length));
        }
        return Optional.ofNullable(registers);
    }

    private void judge(Registers registers) {
        String detail = " (status %02Xh, error %02Xh)".formatted(registers.status(), registers.error());
        if ((registers.status() & Registers.BUSY) != 0) {
            throw failure(Kind.BUSY, "found the card busy" + detail);
        }
        if (registers.failed() && (registers.error() & Registers.ERROR_CRC) != 0) {
            throw failure(Kind.TRANSPORT, "met a CRC error on the link" + detail);
        }
        if (registers.failed()) {
            throw failure(
                    (registers.error() & Registers.ERROR_UNCORRECTABLE) != 0 ? Kind.MEDIA : Kind.REJECTED,
                    "was aborted by the card" + detail);
        }
        // Error 01h without the error bit is what a card shows after a reset, and after passing its diagnostic.
        if (registers.error() == 1 && command.opcode() != AtaCommand.EXECUTE_DIAGNOSTIC) {
            throw failure(Kind.TRANSPORT, "was cut short by a reset");
        }
    }

    private DiskException explain(Sense sense) {
        if (sense.key() == 0
                && sense.code() == 0
                && command.protocol() == AtaCommand.Protocol.NON_DATA
                && wantsRegisters) {
            // Common with USB bridges, whatever the card answered.
            return failure(Kind.NO_PASS_THROUGH, "got an empty answer where the card's registers were asked for");
        }
        Kind kind = switch (sense.key()) {
            case Sense.NOT_READY -> sense.kind() == Kind.REMOVED ? Kind.REMOVED : Kind.BUSY;
            // Older kernels report a plain abort as "address out of range".
            case Sense.ILLEGAL_REQUEST -> sense.asc() == ASC_OUT_OF_RANGE ? Kind.REJECTED : sense.kind();
            case Sense.ABORTED_COMMAND -> sense.asc() == 0 ? Kind.REJECTED : sense.kind();
            case Sense.DATA_PROTECT -> Kind.REJECTED;
            default -> sense.kind();
        };
        return failure(
                kind, (kind == Kind.NO_PASS_THROUGH ? "is not carried by the adapter" : "failed") + " (" + sense + ")");
    }

    private DiskException failure(Kind kind, String what) {
        return new DiskException(kind, command.name() + " " + what + ".");
    }
}
