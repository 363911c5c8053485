package io.flashline.linux;

import static io.flashline.linux.Refusals.cannotOpen;
import static io.flashline.linux.Refusals.refused;
import static io.flashline.linux.Refusals.writeProtected;

import com.sun.jna.Memory;
import io.flashline.ata.Registers;
import io.flashline.disk.Attachment;
import io.flashline.disk.Blocks;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** An open block device, with direct I/O. */
final class LinuxDisk implements Disk {
    private static final long BLKRRPART = 0x125F;
    private static final long BLKFLSBUF = 0x1261;
    private static final long BLKSSZGET = 0x1268;
    private static final long BLKGETSIZE64 = 0x80081272L;
    private static final long BLKGETDISKSEQ = 0x80081280L;
    private static final Duration UDEV_PROBE = Duration.ofSeconds(2);
    /** The kernel asks a card reader every two seconds whether it still has its card. */
    private static final Duration UNPLUG_SHOWS = Duration.ofMillis(2500);

    private final BlockDevice device;
    private final Port.Insertion insertion;
    private final Attachment attachment;
    private final int fd;
    private final int sectorSize;
    private final RawCommands raw;
    private final Port.Access access;
    private final boolean besideMount;
    private boolean written;
    private boolean waitedForUnplug;
    private boolean closed;

    private LinuxDisk(
            BlockDevice device,
            Port.Insertion insertion,
            Attachment attachment,
            int fd,
            Port.Access access,
            boolean besideMount) {
        this.besideMount = besideMount;
        this.access = access;
        this.device = device;
        this.insertion = insertion;
        this.attachment = attachment;
        this.fd = fd;
        this.raw = RawCommands.of(device, insertion, fd);
        this.sectorSize = (int) ask(BLKSSZGET);
    }

    /** It takes no lock, since the process that it works for has them. */
    static LinuxDisk openBeside(BlockDevice device, Port.Insertion insertion) {
        Guard.refusal(device).filter(LinuxPort.Refusal::inUse).ifPresent(refusal -> {
            throw refused(device, refusal.reason());
        });
        return open(device, insertion, Port.Access.LOOK, Libc.O_RDONLY, fd -> true);
    }

    static LinuxDisk open(BlockDevice device, Port.Insertion insertion, Port.Access access) {
        boolean own = access == Port.Access.OWN;
        if (own) {
            Guard.refusal(device).ifPresent(refusal -> {
                throw refusal.inUse() ? refused(device, refusal.reason()) : writeProtected(device);
            });
        }
        boolean copy = access == Port.Access.COPY;
        if (copy) {
            requireUnchanging(device);
        }

        // O_EXCL keeps mounts away, and flock keeps udev away. There is no O_CREAT, so a typo makes no file.
        // O_EXCL fails beside a read-only mount, so there confirmPresent has to look for a writable one.
        int mode = (own ? Libc.O_RDWR : Libc.O_RDONLY) | (own || (copy && !Guard.isInUse(device)) ? Libc.O_EXCL : 0);
        int lock = (own ? Libc.LOCK_EX : Libc.LOCK_SH) | Libc.LOCK_NB;
        return open(device, insertion, access, mode, fd -> Libc.flock(fd, lock) == 0);
    }

    private static LinuxDisk open(
            BlockDevice device, Port.Insertion insertion, Port.Access access, int mode, IntPredicate lock) {
        Attachment attachment = device.attachment();
        boolean besideMount = access == Port.Access.COPY && (mode & Libc.O_EXCL) == 0;
        int fd = Libc.open(insertion.device(), Libc.O_CLOEXEC | Libc.O_DIRECT | mode);
        if (fd < 0) {
            throw cannotOpen(device, Libc.errno());
        }
        LinuxDisk disk = new LinuxDisk(device, insertion, attachment, fd, access, besideMount);
        try {
            if (!Pause.until(UDEV_PROBE, () -> lock.test(fd))) {
                throw refused(device, "is locked by another program");
            }
            if (!device.isNode(Path.of("/proc/self/fd/" + fd))) {
                throw refused(device, "is not the block device that its name suggests");
            }
            disk.confirmPresent();
            return disk;
        } catch (RuntimeException e) {
            disk.close();
            throw e;
        }
    }

    @Override
    public Attachment attachment() {
        return attachment;
    }

    @Override
    public long bytes() {
        return insertion.bytes();
    }

    @Override
    public int sectorSize() {
        return sectorSize;
    }

    /** Each page of the buffer may need a segment of its own. */
    @Override
    public int mostBytes() {
        SysFolder queue = new SysFolder(device.sys().resolve("queue"));
        return (int) Math.min(
                Integer.MAX_VALUE,
                1024 * Math.min(queue.number("max_hw_sectors_kb"), 4 * queue.number("max_segments")));
    }

    @Override
    public OptionalInt pcieMegabytesPerSecond() {
        return attachment.bus() == Attachment.Bus.NVME
                ? PcieLink.megabytesPerSecond(device.folder())
                : OptionalInt.empty();
    }

    @Override
    public Optional<String> sharedLink() {
        return PortNames.sharedLink(device);
    }

    @Override
    public long bytesMovedByNeighbours() {
        return device.neighbours().stream().mapToLong(BlockDevice::bytesMoved).sum();
    }

    /** NVMe always queues. SATA and USB disks say so, with NCQ and UAS. */
    @Override
    public int queueDepth() {
        return switch (attachment.bus()) {
            case NVME -> Integer.MAX_VALUE;
            case ATA, USB -> (int) Math.max(1, device.folder().number("device/queue_depth"));
            case MMC, OTHER -> 1;
        };
    }

    @Override
    public Reply send(Request request) {
        return raw.send(request);
    }

    @Override
    public OptionalInt namespace() {
        return NvmeIo.namespace(fd);
    }

    @Override
    public Completion admin(Command command) {
        return raw.admin(command);
    }

    @Override
    public boolean resetController() {
        return raw.resetController();
    }

    @Override
    public Optional<String> usbSerial() {
        return device.folder()
                .above(PortNames.USB_DEVICE)
                .map(usb -> usb.attribute("serial"))
                .filter(serial -> !serial.isEmpty());
    }

    @Override
    public Optional<Registers> mmcRegisters() {
        return MmcIo.registers(device);
    }

    @Override
    public List<Response> sendMmc(List<MmcCommand> commands) {
        return unlessGone(() -> raw.sendMmc(commands));
    }

    @Override
    public <T> T inBootArea(int number, Function<Blocks, T> work) {
        confirmPresent();
        BlockDevice area = device.siblings().stream()
                .filter(each -> each.node().endsWith("boot" + number))
                .findFirst()
                .orElseThrow(() -> new DiskException(
                        Kind.NO_PASS_THROUGH,
                        "The kernel shows no boot area " + number + " of " + device.node() + "."));
        // Linux keeps the areas read-only until it is told otherwise. In a slot, the package's udev rules have done
        // that.
        boolean unlock = access == Port.Access.OWN && area.attribute("force_ro").equals("1");
        forceReadOnly(area, unlock, "0");
        try (LinuxDisk open = open(area, area.insertion().orElseThrow(DiskException::removed), access)) {
            confirmPresent();
            return work.apply(open);
        } finally {
            forceReadOnly(area, unlock && present(), "1");
        }
    }

    private static void forceReadOnly(BlockDevice area, boolean needed, String value) {
        try {
            if (needed) {
                Files.writeString(area.sys().resolve("force_ro"), value);
            }
        } catch (IOException e) {
            throw refused(area, "is read-only, and only root or a slot's udev rule can change that");
        }
    }

    @Override
    public void discard(long offset, long length, boolean secure) {
        written = true;
        unlessGone(() -> {
            MmcIo.discard(fd, offset, length, secure);
            return length;
        });
    }

    @Override
    public void read(long offset, ByteBuffer into) {
        check("read", offset, into, Libc.pread(fd, into, into.limit(), offset));
    }

    @Override
    public void write(long offset, ByteBuffer from) {
        written = true;
        check("write", offset, from, Libc.pwrite(fd, from, from.limit(), offset));
    }

    @Override
    public void flush() {
        if (Libc.fsync(fd) < 0) {
            throw failure("A flush failed", Libc.errno());
        }
        // For other programs' sake, and only with CAP_SYS_ADMIN. The station's own reads bypass the cache.
        Libc.ioctl(fd, BLKFLSBUF, null);
    }

    @Override
    public void confirmPresent() {
        if (!present()) {
            throw DiskException.removed();
        }
        if (besideMount) {
            requireUnchanging(device);
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            if (written) {
                // Best effort: the kernel's view of the partitions is no part of the unit.
                Libc.ioctl(fd, BLKRRPART, null);
            }
            Libc.close(fd);
            raw.release();
        }
    }

    private boolean present() {
        return device.insertion().filter(insertion::equals).isPresent()
                && ask(BLKGETSIZE64) == insertion.bytes()
                && ask(BLKGETDISKSEQ) == insertion.sequence();
    }

    private long ask(long request) {
        try (Memory answer = new Memory(Long.BYTES)) {
            answer.clear();
            return Libc.ioctl(fd, request, answer) < 0 ? 0 : answer.getLong(0);
        }
    }

    // After an unplug a read can end short without an error, so a short transfer is a failure too.
    private void check(String verb, long offset, ByteBuffer buffer, long moved) {
        if (moved != buffer.limit()) {
            int errno = moved < 0 ? Libc.errno() : Libc.EIO;
            throw failure(
                    "A %s failed in %s".formatted(verb, Blocks.describe(offset, buffer.limit(), sectorSize)), errno);
        }
    }

    private <T> T unlessGone(Supplier<T> call) {
        try {
            return call.get();
        } catch (DiskException e) {
            throw e.isAnyOf(Kind.TIMEOUT, Kind.TRANSPORT) && isGone() ? DiskException.removed() : e;
        }
    }

    /** I/O fails a moment before the kernel admits that the disk is gone. */
    private boolean isGone() {
        boolean gone = Pause.until(waitedForUnplug ? Duration.ZERO : UNPLUG_SHOWS, () -> !present());
        waitedForUnplug = true;
        return gone;
    }

    private DiskException failure(String what, int errno) {
        // Only ENODATA says that the card reported a medium error. A timeout or a reset on the link is EIO.
        Kind kind = errno == Libc.ENODATA ? Kind.MEDIA : Kind.TRANSPORT;
        return isGone() ? DiskException.removed() : new DiskException(kind, what + ": " + Libc.strerror(errno) + ".");
    }

    private static void requireUnchanging(BlockDevice device) {
        Guard.changing(device).ifPresent(use -> {
            throw refused(device, use + ", so it could change while it is read");
        });
    }
}
