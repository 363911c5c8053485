package io.flashline.sim;

import io.flashline.ata.Registers;
import io.flashline.disk.Attachment;
import io.flashline.disk.Blocks;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import io.flashline.disk.PowerSwitch;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A socket for simulated cards. */
public final class SimPort implements Port, PowerSwitch {
    /** The id that every simulated USB adapter has. */
    public static final String ADAPTER_ID = "0000:000a";

    /** The insertion is what the kernel believes, and the device what is really there. */
    private record Seated(@Nullable SimDevice device, Insertion insertion, Attachment attachment, int sectorSize) {}

    private final String name;
    private final AtomicLong insertions = new AtomicLong();
    private volatile @Nullable Seated seated;
    private volatile boolean writeProtected;
    private volatile @Nullable SimDevice unpowered;

    public SimPort(String name) {
        this.name = name;
    }

    public void insert(SimCard card) {
        insert(inUsualAdapter(card));
    }

    public void insert(SimCard card, Adapter adapter) {
        insert(new AtaDevice(card, adapter));
    }

    public void insert(SimDevice device) {
        unpowered = null;
        device.powerCycle();
        seated = new Seated(
                device,
                new Insertion(name, insertions.incrementAndGet(), device.bytes()),
                device.attachment(name),
                device.sectorSize());
    }

    /** As the switch on an SD card, which the kernel heeds. */
    public void writeProtect(boolean on) {
        writeProtected = on;
    }

    public void pull() {
        seated = null;
        unpowered = null;
    }

    @Override
    public void set(boolean on) {
        SimDevice waiting = unpowered;
        Seated now = seated;
        if (on && waiting != null) {
            insert(waiting);
        } else if (!on && now != null) {
            unpowered = now.device;
            seated = null;
        }
    }

    /** As on a parallel cable, or a SATA link that is asleep: the kernel goes on with the old card's disk. */
    public void swapUnannounced(SimCard card) {
        swapUnannounced(inUsualAdapter(card));
    }

    public void swapUnannounced(SimDevice device) {
        device.powerCycle();
        replace(device);
    }

    public void pullUnannounced() {
        replace(null);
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
        Seated now = seated(insertion);
        if (access == Access.OWN && writeProtected) {
            throw DiskException.refused(DiskException.Refusal.WRITE_PROTECTED, name + " is write-protected.");
        }
        return new SimDisk(now, access);
    }

    /** An eUSB module is its own USB device. Every other card goes on a native port. */
    private static SimDevice inUsualAdapter(SimCard card) {
        return new AtaDevice(card, card.spec().family() == Model.E200 ? Adapter.USB : Adapter.SATA);
    }

    private void replace(@Nullable SimDevice device) {
        Seated was = Optional.ofNullable(seated).orElseThrow(DiskException::removed);
        seated = new Seated(device, was.insertion, was.attachment, was.sectorSize);
    }

    private Seated seated(Insertion insertion) {
        return Optional.ofNullable(seated)
                .filter(now -> now.insertion.equals(insertion))
                .orElseThrow(DiskException::removed);
    }

    private final class SimDisk implements Disk {
        private final Seated opened;
        private final Access access;

        SimDisk(Seated opened, Access access) {
            this.opened = opened;
            this.access = access;
        }

        @Override
        public Attachment attachment() {
            return opened.attachment;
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
            return opened.sectorSize;
        }

        @Override
        public int mostBytes() {
            return device().mostBytes();
        }

        @Override
        public Reply send(Request request) {
            return ask(device -> device.send(request));
        }

        @Override
        public OptionalInt namespace() {
            return ask(SimDevice::namespace);
        }

        @Override
        public Completion admin(Command command) {
            return ask(device -> device.admin(command));
        }

        @Override
        public boolean resetController() {
            return ask(SimDevice::resetController);
        }

        @Override
        public Optional<String> usbSerial() {
            return device().usbSerial();
        }

        @Override
        public Optional<Registers> mmcRegisters() {
            return device().mmcRegisters();
        }

        @Override
        public List<Response> sendMmc(List<MmcCommand> commands) {
            return ask(device -> device.sendMmc(commands));
        }

        @Override
        public <T> T inBootArea(int number, Function<Blocks, T> work) {
            return ask(device -> device.inBootArea(number, work));
        }

        @Override
        public void discard(long offset, long length, boolean secure) {
            writable().discard(offset, length, secure);
            confirmPresent();
        }

        @Override
        public void read(long offset, ByteBuffer into) {
            device().read(offset, into);
        }

        @Override
        public void write(long offset, ByteBuffer from) {
            writable().write(offset, from);
        }

        @Override
        public void flush() {
            device().flush();
        }

        @Override
        public void close() {}

        /** A card that is pulled during a command gives no answer. */
        private <T> T ask(Function<SimDevice, T> command) {
            T answer = command.apply(device());
            confirmPresent();
            return answer;
        }

        /** As on Linux, a read-only open refuses writes and discards, but not pass-through commands. */
        private SimDevice writable() {
            DiskException.unless(
                    access == Access.OWN, DiskException.Kind.TRANSPORT, "A write failed: the disk is open read-only.");
            return device();
        }

        private SimDevice device() {
            return Optional.ofNullable(seated(opened.insertion).device)
                    .orElseThrow(() -> new DiskException(DiskException.Kind.TIMEOUT, "The card does not answer."));
        }
    }
}
