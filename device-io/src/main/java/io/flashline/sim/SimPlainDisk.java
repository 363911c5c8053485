package io.flashline.sim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flashline.disk.Attachment;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/** A simulated USB stick, or a card in a reader. It has the faults that touch data, and a cache that it does not report. */
public final class SimPlainDisk implements SimDevice {
    private final String product;
    private final long sectors;
    private final Media media;
    private final Set<Fault> faults;
    private boolean wasReset;

    /** Its vendor is SIM. */
    public SimPlainDisk(String product, long sectors, Fault... faults) {
        this.product = product;
        this.sectors = sectors;
        this.faults = Set.of(faults);
        media = Media.cached(sectors, Set.of(faults), new MemoryFlash());
    }

    public synchronized boolean touched() {
        return media.touched();
    }

    @Override
    public Attachment attachment(String port) {
        return new Attachment(port, port, Attachment.Bus.USB, SimPort.ADAPTER_ID, 480, true);
    }

    /** The same on every one, as with real readers. */
    @Override
    public Optional<String> usbSerial() {
        return Optional.of("000000000819");
    }

    @Override
    public synchronized void powerCycle() {
        media.losePower();
    }

    @Override
    public long bytes() {
        return sectors * 512;
    }

    @Override
    public int sectorSize() {
        return 512;
    }

    @Override
    public synchronized Reply send(Request request) {
        int opcode = request.cdb()[0] & 0xFF;
        boolean hangs = faults.contains(Fault.HANGS_ON_PASS_THROUGH);
        if ((opcode == 0x85 || opcode == 0xA1) && (hangs || faults.contains(Fault.RESETS_ON_PASS_THROUGH))) {
            wasReset = true;
            return new Reply(0, hangs ? 3 : 7, new byte[0], new byte[0], hangs ? request.timeout() : Duration.ZERO);
        }
        if (wasReset && opcode != 0x12) {
            wasReset = false;
            return Replies.check(Replies.fixed(0x6, 0x29, 0));
        }
        if (opcode == 0x35 && faults.contains(Fault.FAILS_FLUSH)) {
            media.flushCache();
            return Replies.check(new Page(1));
        }
        byte[] data = switch (opcode) {
            case 0x12 ->
                "\0\200\4\2\37\0\0\0SIM     %-16.16s1.00".formatted(product).getBytes(ISO_8859_1);
            case 0x25 ->
                ByteBuffer.allocate(8)
                        .putInt((int) Math.min(sectors - 1, 0xFFFFFFFFL))
                        .putInt(512)
                        .array();
            case 0x9E ->
                ByteBuffer.allocate(32).putLong(sectors - 1).putInt(512).array();
            case 0x35 -> {
                media.flushCache();
                yield new byte[0];
            }
            default -> null;
        };
        return data == null ? Replies.unknownCommand() : Replies.good(Arrays.copyOf(data, request.data().length));
    }

    @Override
    public synchronized void read(long offset, ByteBuffer into) {
        media.read(offset, into);
    }

    @Override
    public synchronized void write(long offset, ByteBuffer from) {
        media.write(offset, from);
    }

    @Override
    public void flush() {}
}
