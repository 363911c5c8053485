package io.flashline.sat;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Registers;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.ScsiPort;
import java.util.Optional;

/** Decides whether a command worked. Whatever is not positively a success is a failure. */
final class Verdict {
    private static final int HOST_NO_CONNECTION = 1;
    private static final int HOST_TIMEOUT = 3;
    private static final int NO_SENSE = 0x0;
    private static final int RECOVERED = 0x1;
    private static final int NOT_READY = 0x2;
    private static final int MEDIUM_ERROR = 0x3;
    private static final int ILLEGAL_REQUEST = 0x5;
    private static final int UNIT_ATTENTION = 0x6;
    private static final int DATA_PROTECT = 0x7;
    private static final int ABORTED_COMMAND = 0xB;
    private static final int ASC_OUT_OF_RANGE = 0x21;
    private static final int ASC_MEDIUM_CHANGED = 0x28;
    private static final int ASC_NO_MEDIUM = 0x3A;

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
        // libata can dress a timeout as an ordinary abort, so the clock is asked as well.
        if (reply.hostStatus() == HOST_TIMEOUT || reply.took().compareTo(command.timeout()) >= 0) {
            throw failure(
                    Kind.TIMEOUT, "got no answer within " + command.timeout().toSeconds() + " s");
        }
        if (reply.hostStatus() != 0) {
            throw failure(
                    reply.hostStatus() == HOST_NO_CONNECTION ? Kind.REMOVED : Kind.TRANSPORT,
                    "was lost on the way (host status " + reply.hostStatus() + ")");
        }
        if (reply.status() != ScsiPort.Reply.GOOD && reply.status() != ScsiPort.Reply.CHECK_CONDITION) {
            throw failure(Kind.TRANSPORT, "ended with SCSI status %02Xh".formatted(reply.status()));
        }
        Sense sense = Sense.parse(reply.sense());
        Registers registers = sense.registers();
        if (registers != null) {
            judge(registers);
        }
        boolean completed = (sense.key() == NO_SENSE || sense.key() == RECOVERED)
                && (sense.code() == Sense.REGISTERS_AVAILABLE || registers != null);
        if (!completed && (reply.status() == ScsiPort.Reply.CHECK_CONDITION || sense.key() > RECOVERED)) {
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
        if (sense.isEmpty() && command.protocol() == AtaCommand.Protocol.NON_DATA && wantsRegisters) {
            // Common with USB bridges, whatever the card answered.
            return failure(Kind.NO_PASS_THROUGH, "got an empty answer where the card's registers were asked for");
        }
        if (sense.key() == Sense.UNREADABLE) {
            return failure(Kind.TRANSPORT, "failed with sense data that cannot be read");
        }
        int asc = sense.code() >> 8;
        String detail = " (sense %X/%02X/%02X)".formatted(sense.key(), asc, sense.code() & 0xFF);
        Kind kind = switch (sense.key()) {
            case NOT_READY -> asc == ASC_NO_MEDIUM ? Kind.REMOVED : Kind.BUSY;
            case UNIT_ATTENTION -> asc == ASC_MEDIUM_CHANGED ? Kind.REMOVED : Kind.TRANSPORT;
            // Older kernels report a plain abort as "address out of range".
            case ILLEGAL_REQUEST -> asc == ASC_OUT_OF_RANGE ? Kind.REJECTED : Kind.NO_PASS_THROUGH;
            case ABORTED_COMMAND -> asc == 0 ? Kind.REJECTED : Kind.TRANSPORT;
            case DATA_PROTECT -> Kind.REJECTED;
            case MEDIUM_ERROR -> Kind.MEDIA;
            default -> Kind.TRANSPORT;
        };
        return failure(kind, (kind == Kind.NO_PASS_THROUGH ? "is not carried by the adapter" : "failed") + detail);
    }

    private DiskException failure(Kind kind, String what) {
        return new DiskException(kind, command.name() + " " + what + ".");
    }
}
