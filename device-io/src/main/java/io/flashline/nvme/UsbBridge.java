package io.flashline.nvme;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.flashline.card.Bridge;
import io.flashline.card.Context;
import io.flashline.card.Fields;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.NvmePort;
import io.flashline.disk.ScsiPort.Direction;
import io.flashline.scsi.ScsiLink;
import java.nio.ByteBuffer;
import java.util.Optional;

/** Carries Identify and Get Log Page in a USB bridge's own CDBs.  */
record UsbBridge(Bridge chip, ScsiLink scsi) implements NvmePort {
    /** The only one that a bridge shows. */
    static final int NAMESPACE = 1;

    private static final int JMICRON_BLOCK = 512;
    private static final int JMICRON_SIGNATURE = 0x454D564E;
    private static final int JMICRON_COMMAND = 0x0;
    private static final int JMICRON_DATA_IN = 0x2;
    private static final int JMICRON_COMPLETION = 0xF;

    static Optional<UsbBridge> of(Disk disk, Context context) {
        return Optional.of(context.bridgeOf(disk.attachment()))
                .filter(chip -> chip != Bridge.ATA && chip != Bridge.PLAIN)
                .map(chip -> new UsbBridge(chip, new ScsiLink(disk)));
    }

    /** Only the JMS583 passes on the drive's status. */
    @Override
    public Completion admin(Command command) {
        DiskException.unless(
                command.reads(), Kind.NO_PASS_THROUGH, "Only identity and health go through " + this + ".");
        int length = command.data().length;
        int word = command.word(10);
        return switch (chip) {
            case RTL9210 -> new Completion(0, in(cdb(16, 0xE4, length, length >> 8, command.opcode(), word), length));
            case ASM2362 ->
                new Completion(0, in(cdb(16, 0xE6, command.opcode(), 0, word, 0, 0, word >> 24, word >> 16), length));
            case JMS583 -> inThreePhases(command);
            case ATA, PLAIN -> throw new IllegalStateException(chip + " carries no NVMe");
        };
    }

    /** The kernel sends no flush where a bridge does not say that there is a cache. False if the bridge does not take it. */
    boolean flush() {
        return scsi.synchronizeCache();
    }

    @Override
    public String toString() {
        return "the USB bridge " + chip;
    }

    private Completion inThreePhases(Command command) {
        ByteBuffer block = ByteBuffer.allocate(JMICRON_BLOCK).order(LITTLE_ENDIAN);
        block.putInt(0, JMICRON_SIGNATURE).putInt(8, command.opcode()).putInt(12, command.namespace());
        block.position(48);
        command.words().forEach(block::putInt);
        send(phase(JMICRON_COMMAND, JMICRON_BLOCK), Direction.OUT, block.array());
        byte[] data = in(phase(JMICRON_DATA_IN, command.data().length), command.data().length);
        byte[] reply = in(phase(JMICRON_COMPLETION, JMICRON_BLOCK), JMICRON_BLOCK);
        Fields completion = new Fields(reply);
        DiskException.unless(
                reply.length >= 24 && completion.number(0, 4) == JMICRON_SIGNATURE,
                Kind.TRANSPORT,
                "The drive's status did not come through " + this + ".");
        return new Completion((int) (completion.number(20, 4) >> 17) & 0x7FF, data);
    }

    private byte[] in(byte[] cdb, int length) {
        return send(cdb, Direction.IN, new byte[length]);
    }

    private byte[] send(byte[] cdb, Direction direction, byte[] data) {
        return scsi.send("Command %02Xh to %s".formatted(cdb[0], this), cdb, direction, data);
    }

    private static byte[] phase(int phase, int length) {
        return cdb(12, 0xA1, 0x80 | phase, 0, length >> 16, length >> 8, length);
    }

    private static byte[] cdb(int length, int... start) {
        byte[] cdb = new byte[length];
        for (int at = 0; at < start.length; at++) {
            cdb[at] = (byte) start[at];
        }
        return cdb;
    }
}
