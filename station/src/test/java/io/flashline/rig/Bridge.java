package io.flashline.rig;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.flashline.disk.DiskException;
import io.flashline.disk.MmcPort;
import io.flashline.disk.NvmePort;
import io.flashline.disk.ScsiPort;
import io.flashline.sim.Adapter;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Flash;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimDevice;
import io.flashline.sim.TaskFile;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A simulated card on a loop device. Data goes through the kernel, and commands through bridge.c to the simulator. */
public final class Bridge implements AutoCloseable {
    private static final int NVME_ID = -1;
    private static final int NVME_ADMIN = -2;
    private static final int MMC_COMMAND = -3;
    private static final int DISCARD = -4;
    private static final int SECURE_DISCARD = -5;
    private static Path sockets;

    public final Loop loop;
    public final List<ScsiPort.Request> heard = new CopyOnWriteArrayList<>();
    public final List<NvmePort.Command> heardAdmin = new CopyOnWriteArrayList<>();

    /** Sees each command first. If it returns false, the card never gets it. */
    public volatile Predicate<TaskFile> wire = task -> true;

    /** What an ATA card is behind. */
    public volatile Adapter adapter = Adapter.SATA;

    private final FileChannel data;
    private final ServerSocketChannel server;
    private final MmcHost mmc;
    private volatile SimCard card;

    /** In place of an ATA card. */
    private volatile SimDevice device;

    public Bridge(Path file, long sectors) throws IOException {
        loop = Loop.over(file, sectors * 512);
        data = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE);
        server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(sockets().resolve(loop.port())));
        Files.setPosixFilePermissions(sockets().resolve(loop.port()), PosixFilePermissions.fromString("rwxrwxrwx"));
        mmc = new MmcHost(sockets().resolve(loop.port() + ".device"));
        Thread thread = new Thread(this::serve, "bridge");
        thread.setDaemon(true);
        thread.start();
    }

    public static Bridge with(Path folder, Model family, String serial, Fault... faults) throws IOException {
        Bridge bridge = new Bridge(Files.createTempFile(folder, "card", ".img"), SmallParts.SECTORS);
        bridge.seat(SmallParts.card(family, serial, faults));
        return bridge;
    }

    /** What a program needs to see the cards. */
    public static Map<String, String> environment() {
        return Map.of(
                "LD_PRELOAD",
                sockets().resolve("bridge.so").toString(),
                "BRIDGES",
                sockets().toString());
    }

    /** What can be wrong with a sector. bridge.c goes by the first letter, in a program that has BAD_SECTORS set. */
    public enum BadSector {
        UNREADABLE,
        FLIPS_A_BIT,
        REFUSES_WRITES,
        LOSES_WRITES
    }

    /** One at most. */
    public void spoil(Optional<BadSector> fault, long sector) {
        try {
            Files.writeString(
                    sockets().resolve(loop.port() + ".bad"),
                    fault.map(bad -> bad.name().charAt(0) + " " + sector * 512).orElse(""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public SimCard card() {
        return card;
    }

    public void seat(CardSpec spec) {
        heard.clear();
        seat((SimDevice) null);
        card = new SimCard(spec, flash());
    }

    /** It must keep its data in {@link #flash}. */
    public void seat(SimDevice other) {
        device = other;
        mmc.show(Optional.ofNullable(other).flatMap(SimDevice::mmcRegisters));
    }

    public Flash flash() {
        return new FileFlash(data);
    }

    @Override
    public void close() throws IOException {
        server.close();
        mmc.show(Optional.empty());
        Files.delete(sockets().resolve(loop.port()));
        Files.deleteIfExists(sockets().resolve(loop.port() + ".bad"));
        loop.close();
        data.close();
    }

    private void serve() {
        while (server.isOpen()) {
            try (SocketChannel caller = server.accept()) {
                DataInputStream in = new DataInputStream(Channels.newInputStream(caller));
                while (answer(in, caller)) {
                    // MMC commands come several at a time.
                }
            } catch (IOException | DiskException gone) {
                // The caller was killed or is done, the card has no answer, or this bridge was closed.
            }
        }
    }

    /** Returns whether more may follow. */
    private boolean answer(DataInputStream in, SocketChannel out) throws IOException {
        int first = Integer.reverseBytes(in.readInt());
        switch (first) {
            case NVME_ID -> reply(out, device == null ? -1 : device.namespace().orElse(-1), new byte[0]);
            case NVME_ADMIN -> answerAdmin(in, out);
            case MMC_COMMAND -> {
                MmcPort.Response response =
                        device.sendMmc(List.of(MmcHost.command(in))).get(0);
                reply(out, response.status(), response.data());
            }
            case DISCARD, SECURE_DISCARD -> {
                device.discard(
                        Long.reverseBytes(in.readLong()), Long.reverseBytes(in.readLong()), first == SECURE_DISCARD);
                reply(out, 0, new byte[0]);
            }
            default -> answerScsi(new byte[first], in, out);
        }
        return first == MMC_COMMAND;
    }

    private void answerAdmin(DataInputStream in, SocketChannel out) throws IOException {
        ByteBuffer struct = ByteBuffer.wrap(in.readNBytes(72)).order(LITTLE_ENDIAN);
        int opcode = struct.get(0) & 0xFF;
        byte[] payload = new byte[struct.getInt(36)];
        in.readFully(payload, 0, (opcode & 1) == 1 ? payload.length : 0);
        List<Integer> words =
                IntStream.range(0, 6).mapToObj(i -> struct.getInt(40 + 4 * i)).toList();
        NvmePort.Command command = new NvmePort.Command(opcode, struct.getInt(4), words, payload, Duration.ZERO);
        heardAdmin.add(command);
        if (device != null) {
            NvmePort.Completion done = device.admin(command);
            reply(out, done.status(), done.data());
        }
    }

    private static void reply(SocketChannel out, int result, byte[] bytes) throws IOException {
        out.write(ByteBuffer.allocate(8 + bytes.length)
                .order(LITTLE_ENDIAN)
                .putInt(result)
                .putInt(bytes.length)
                .put(bytes)
                .flip());
    }

    private void answerScsi(byte[] cdb, DataInputStream in, SocketChannel out) throws IOException {
        ScsiPort.Direction direction = ScsiPort.Direction.values()[Integer.reverseBytes(in.readInt())];
        byte[] payload = new byte[Integer.reverseBytes(in.readInt())];
        in.readFully(cdb);
        in.readFully(payload, 0, direction == ScsiPort.Direction.OUT ? payload.length : 0);
        ScsiPort.Request request = new ScsiPort.Request(cdb, direction, payload, Duration.ZERO);
        heard.add(request);
        if (device != null || Adapter.unpack(request).map(wire::test).orElse(true)) {
            ScsiPort.Reply reply = device == null ? adapter.carry(request, card) : device.send(request);
            int length = Math.min(reply.data().length, payload.length);
            out.write(ByteBuffer.allocate(12 + reply.sense().length + length)
                    .order(LITTLE_ENDIAN)
                    .putInt(reply.status())
                    .putInt(reply.sense().length)
                    .putInt(length)
                    .put(reply.sense())
                    .put(reply.data(), 0, length)
                    .flip());
        }
    }

    /** Holds bridge.so too, which is built on first use. */
    private static synchronized Path sockets() {
        if (sockets == null) {
            sockets = prepare();
        }
        return sockets;
    }

    private static Path prepare() {
        try {
            Path folder = Files.createTempDirectory("bridges");
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
            Command.must(
                    "gcc",
                    "-O",
                    "-Wall",
                    "-Werror",
                    "-shared",
                    "-fPIC",
                    "-o",
                    folder.resolve("bridge.so"),
                    "src/test/resources/bridge.c");
            folder.toFile().deleteOnExit();
            folder.resolve("bridge.so").toFile().deleteOnExit();
            return folder;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
