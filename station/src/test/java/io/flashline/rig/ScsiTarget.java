package io.flashline.rig;

import io.flashline.disk.Disk;
import io.flashline.disk.Port;
import io.flashline.disk.ScsiPort;
import io.flashline.sim.Adapter;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.LongSupplier;

/** In the lab: a simulated ATA card as a SCSI disk, for tcmu.c. */
public final class ScsiTarget {
    private static final byte[] NONE = {};

    private ScsiTarget() {}

    public static void main(String... args) throws IOException {
        SimPort port = new SimPort("target");
        port.insert(new SimCard(SmallParts.card(Model.MICRON, "TARGET1")), Adapter.SATA);
        Disk card = port.open(port.look().orElseThrow(), Port.Access.OWN);
        // Java is slow at first under emulation, and the kernel gives a disk up if its first answer is late.
        answer(card, new byte[] {0x12, 0, 0, 0, 36, 0}, new byte[36]);
        answer(card, Arrays.copyOf(new byte[] {0x28}, 10), new byte[512]);
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                        .bind(UnixDomainSocketAddress.of(args[0]));
                SocketChannel kernel = server.accept()) {
            DataInputStream in = new DataInputStream(Channels.newInputStream(kernel));
            while (true) {
                byte[] cdb = in.readNBytes(Integer.reverseBytes(in.readInt()));
                byte[] data = in.readNBytes(Integer.reverseBytes(in.readInt()));
                ScsiPort.Reply reply = answer(card, cdb, data);
                int length = Math.min(reply.data().length, data.length);
                kernel.write(ByteBuffer.allocate(12 + reply.sense().length + length)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putInt(reply.status())
                        .putInt(reply.sense().length)
                        .putInt(length)
                        .put(reply.sense())
                        .put(reply.data(), 0, length)
                        .flip());
            }
        }
    }

    private static ScsiPort.Reply answer(Disk card, byte[] cdb, byte[] data) {
        LongSupplier offset = () -> 512L * ByteBuffer.wrap(cdb).getInt(2);
        switch (cdb[0]) {
            case 0x00 -> {}
            case 0x28 -> card.read(offset.getAsLong(), ByteBuffer.wrap(data));
            case 0x2A -> card.write(offset.getAsLong(), ByteBuffer.wrap(data));
            case 0x35 -> card.flush();
            default -> {
                boolean out = (cdb[0] == (byte) 0x85 || cdb[0] == (byte) 0xA1) && (cdb[2] & 8) == 0;
                return card.send(new ScsiPort.Request(
                        cdb,
                        data.length == 0
                                ? ScsiPort.Direction.NONE
                                : out ? ScsiPort.Direction.OUT : ScsiPort.Direction.IN,
                        data,
                        Duration.ZERO));
            }
        }
        return new ScsiPort.Reply(0, 0, NONE, cdb[0] == 0x28 ? data : NONE, Duration.ZERO);
    }
}
