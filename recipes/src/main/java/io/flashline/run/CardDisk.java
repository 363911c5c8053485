package io.flashline.run;

import io.flashline.ata.Registers;
import io.flashline.card.Card;
import io.flashline.card.Protocol;
import io.flashline.disk.Attachment;
import io.flashline.disk.Blocks;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.run.internal.SharedLink;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** The disk as steps use it: a flush reaches the card itself, a failed read is put to the card, and transfers are timed. */
record CardDisk(Disk disk, Supplier<Optional<Card>> card, SharedLink link, Consumer<Transfer> listener)
        implements Disk {
    @Override
    public void read(long offset, ByteBuffer into) {
        try {
            timed(false, offset, into, () -> disk.read(offset, into));
        } catch (DiskException e) {
            if (e.kind() == DiskException.Kind.TRANSPORT
                    && card.get()
                            .filter(known -> known.findsUnreadable(offset, into.limit()))
                            .isPresent()) {
                throw new DiskException(
                        DiskException.Kind.MEDIA, e.getMessage() + " The card says that it cannot read there.");
            }
            throw e;
        }
    }

    @Override
    public void write(long offset, ByteBuffer from) {
        timed(true, offset, from, () -> disk.write(offset, from));
    }

    /** The wait for the link is no part of the time. */
    private void timed(boolean write, long offset, ByteBuffer buffer, Runnable transfer) {
        AtomicLong start = new AtomicLong();
        link.transfer(buffer.limit(), () -> {
            start.set(System.nanoTime());
            transfer.run();
        });
        listener.accept(new Transfer(write, offset, buffer.limit(), System.nanoTime() - start.get()));
    }

    @Override
    public void flush() {
        try {
            disk.flush();
        } catch (DiskException e) {
            // Many sticks fail the kernel's flush. Their driver asks again, and says what came of it.
            if (e.kind() != DiskException.Kind.TRANSPORT
                    || card.get()
                            .filter(known -> known.identity().protocol() == Protocol.SCSI)
                            .isEmpty()) {
                throw e;
            }
        }
        card.get().ifPresent(Card::flushCache);
    }

    @Override
    public <T> T examine(String what, Class<T> type, Supplier<T> work) {
        return disk.examine(what, type, work);
    }

    @Override
    public long bytes() {
        return disk.bytes();
    }

    @Override
    public int sectorSize() {
        return disk.sectorSize();
    }

    @Override
    public int mostBytes() {
        return disk.mostBytes();
    }

    @Override
    public OptionalInt pcieMegabytesPerSecond() {
        return disk.pcieMegabytesPerSecond();
    }

    @Override
    public Optional<String> sharedLink() {
        return disk.sharedLink();
    }

    @Override
    public long bytesMovedByNeighbours() {
        return disk.bytesMovedByNeighbours();
    }

    @Override
    public int queueDepth() {
        return disk.queueDepth();
    }

    @Override
    public Reply send(Request request) {
        return disk.send(request);
    }

    @Override
    public OptionalInt namespace() {
        return disk.namespace();
    }

    @Override
    public Completion admin(Command command) {
        return disk.admin(command);
    }

    @Override
    public Optional<Registers> mmcRegisters() {
        return disk.mmcRegisters();
    }

    @Override
    public List<Response> sendMmc(List<MmcCommand> commands) {
        return disk.sendMmc(commands);
    }

    @Override
    public <T> T inBootArea(int number, Function<Blocks, T> work) {
        return disk.inBootArea(number, work);
    }

    @Override
    public void discard(long offset, long length, boolean secure) {
        disk.discard(offset, length, secure);
    }

    @Override
    public Optional<String> usbSerial() {
        return disk.usbSerial();
    }

    @Override
    public Attachment attachment() {
        return disk.attachment();
    }

    @Override
    public void confirmPresent() {
        disk.confirmPresent();
    }

    @Override
    public void close() {
        disk.close();
    }

    @Override
    public boolean resetController() {
        return disk.resetController();
    }
}
