package io.flashline.sat;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Identify;
import io.flashline.ata.Registers;
import io.flashline.card.Fields;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.ScsiPort;
import io.flashline.scsi.ScsiLink;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** ATA commands to one card, in the CDB length that its adapter carries. A failed command is not sent again. */
public final class AtaLink {

    private final ScsiPort port;
    private final Cdb cdb;

    private AtaLink(ScsiPort port, Cdb cdb) {
        this.port = port;
        this.cdb = cdb;
    }

    /**
     * Empty if there is no pass-through. The long CDB goes first, because the short one crashes some bridges, and
     * twice, because one hiccup must not cost the card its 48-bit commands and so its best erase.
     */
    public static Optional<AtaLink> probe(ScsiPort port) {
        return probe(port, false);
    }

    /** Over USB a timeout is asked again too, so that only a device which always hangs is taken for a plain one. */
    static Optional<AtaLink> probe(ScsiPort port, boolean usb) {
        DiskException failure = null;
        for (Cdb cdb : List.of(Cdb.SIXTEEN, Cdb.SIXTEEN, Cdb.TWELVE)) {
            AtaLink link = new AtaLink(port, cdb);
            try {
                if (!new Fields(link.read(AtaCommand.identify())).isBlank()) {
                    return Optional.of(link);
                }
            } catch (DiskException e) {
                if (e.isAnyOf(Kind.REJECTED, Kind.TRANSPORT) || (usb && e.kind() == Kind.TIMEOUT && failure == null)) {
                    failure = e;
                } else if (e.kind() != Kind.NO_PASS_THROUGH) {
                    throw e;
                }
            }
        }
        if (failure != null) {
            throw failure;
        }
        return Optional.empty();
    }

    int mostBytes() {
        return port.mostBytes();
    }

    public boolean carries48Bit() {
        return cdb == Cdb.SIXTEEN;
    }

    public Identify identify() {
        return new Identify(readFilled(AtaCommand.identify()));
    }

    /** For a sector that is never blank. One that is was lost in the adapter. */
    byte[] readFilled(AtaCommand command) {
        byte[] data = read(command);
        DiskException.unless(
                !new Fields(data).isBlank(), Kind.TRANSPORT, command.name() + " was answered with an empty sector.");
        return data;
    }

    public byte[] read(AtaCommand command) {
        ScsiPort.Reply reply = send(command, false);
        Verdict.of(command, false, reply);
        return reply.data();
    }

    /** Throws unless the command worked. Returns its registers, where the adapter passes them on. */
    public Optional<Registers> execute(AtaCommand command) {
        return Verdict.of(command, true, send(command, true));
    }

    /** Throws unless the command worked. It asks for no registers, which some bridges answer with an empty error. */
    void perform(AtaCommand command) {
        Verdict.of(command, false, send(command, false));
    }

    public Optional<byte[]> readIfSupported(AtaCommand command) {
        return ifSupported(() -> Optional.of(read(command)));
    }

    /** For what a card may lack: empty if the card aborts the command or the adapter does not carry it. */
    public static <T> Optional<T> ifSupported(Supplier<Optional<T>> commands) {
        return DiskException.emptyOn(commands, Kind.REJECTED, Kind.NO_PASS_THROUGH)
                .flatMap(answer -> answer);
    }

    /** A USB module says whether it is removable in SCSI INQUIRY, not in IDENTIFY. */
    public boolean removableOverUsb() {
        return new ScsiLink(port).removable();
    }

    private ScsiPort.Reply send(AtaCommand command, boolean wantsRegisters) {
        if (command.extended() && !carries48Bit()) {
            throw new DiskException(
                    Kind.NO_PASS_THROUGH, command.name() + " needs 16-byte pass-through, which this adapter lacks.");
        }
        return port.send(cdb.encode(command, wantsRegisters));
    }
}
