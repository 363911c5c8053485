package io.flashline.sim;

import io.flashline.disk.Attachment;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A socket for simulated cards. */
public final class SimPort implements Port {
    /** The id that every simulated USB adapter has. */
    public static final String ADAPTER_ID = "0000:000a";

    private record Seated(SimCard card, Adapter adapter, Insertion insertion) {}

    private final String name;
    private final AtomicLong insertions = new AtomicLong();
    private volatile @Nullable Seated seated;

    public SimPort(String name) {
        this.name = name;
    }

    /** An eUSB module is its own USB device. Every other card goes on a native port. */
    public void insert(SimCard card) {
        insert(card, card.spec().family() == Model.E200 ? Adapter.USB : Adapter.SATA);
    }

    public void insert(SimCard card, Adapter adapter) {
        card.powerCycle();
        seated = new Seated(
                card,
                adapter,
                new Insertion(name, insertions.incrementAndGet(), card.spec().bytes()));
    }

    public void pull() {
        seated = null;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Optional<Insertion> look() {
        return Optional.ofNullable(seated).map(Seated::insertion);
    }

    @Override
    public Disk open(Insertion insertion, Access access) {
        return new SimDisk(seated(insertion));
    }

    private Seated seated(Insertion insertion) {
        return Optional.ofNullable(seated)
                .filter(now -> now.insertion.equals(insertion))
                .orElseThrow(DiskException::removed);
    }

    private final class SimDisk implements Disk {
        private final Seated opened;

        SimDisk(Seated opened) {
            this.opened = opened;
        }

        @Override
        public Attachment attachment() {
            return opened.adapter == Adapter.SATA
                    ? new Attachment(name, name, Attachment.Bus.ATA, null, null, true)
                    : new Attachment(name, name, Attachment.Bus.USB, ADAPTER_ID, 480, true);
        }

        @Override
        public void confirmPresent() {
            seated(opened.insertion);
        }

        @Override
        public long bytes() {
            return opened.insertion.bytes();
        }

        @Override
        public int sectorSize() {
            return 512;
        }

        @Override
        public Reply send(Request request) {
            confirmPresent();
            Reply reply = opened.adapter.carry(request, opened.card);
            confirmPresent();
            return reply;
        }

        @Override
        public void read(long offset, ByteBuffer into) {
            confirmPresent();
            opened.card.read(offset, into);
        }

        @Override
        public void write(long offset, ByteBuffer from) {
            confirmPresent();
            opened.card.write(offset, from);
        }

        @Override
        public void flush() {
            confirmPresent();
        }

        @Override
        public void close() {}
    }
}
