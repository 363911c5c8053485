package io.flashline.sim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flashline.disk.Attachment;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/** A simulated USB stick, or a card in a reader. It has the faults that touch data, and a cache that it does not report. */
public final class SimPlainDisk implements SimDevice {
    private final String product;
    private final long sectors;
    private final Media media;

    /** Its vendor is SIM. */
    public SimPlainDisk(String product, long sectors, Fault... faults) {
        this.product = product;
        this.sectors = sectors;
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
        byte[] data = switch (request.cdb()[0] & 0xFF) {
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
