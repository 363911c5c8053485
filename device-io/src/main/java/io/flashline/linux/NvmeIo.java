package io.flashline.linux;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.NvmePort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.OptionalInt;

/** The NVMe ioctls, on the block node that is held. Never on a controller's node: nvme0 need not own nvme0n1. */
final class NvmeIo {
    private static final long NVME_IOCTL_ID = 0x4E40;
    private static final long NVME_IOCTL_ADMIN_CMD = 0xC0484E41L;
    private static final int PAGE = 4096;
    private static final int STATUS_CODE_AND_TYPE = 0x7FF;

    // Offsets in struct nvme_passthru_cmd. The data follows on the next page.
    private static final int OPCODE = 0;
    private static final int NAMESPACE = 4;
    private static final int DATA = 24;
    private static final int DATA_LENGTH = 36;
    private static final int CDW10 = 40;
    private static final int TIMEOUT = 64;

    private NvmeIo() {}

    static OptionalInt namespace(int fd) {
        int id = Libc.ioctl(fd, NVME_IOCTL_ID, null);
        return id > 0 ? OptionalInt.of(id) : OptionalInt.empty();
    }

    static NvmePort.Completion admin(int fd, NvmePort.Command command) {
        int length = command.data().length;
        try (Memory memory = new Memory(2L * PAGE + length)) {
            memory.clear();
            Pointer header = memory.align(PAGE);
            header.setByte(OPCODE, (byte) command.opcode());
            header.setInt(NAMESPACE, command.namespace());
            header.setLong(DATA, length == 0 ? 0 : Pointer.nativeValue(header) + PAGE);
            header.setInt(DATA_LENGTH, length);
            for (int word = 10; word <= 15; word++) {
                header.setInt(CDW10 + 4L * (word - 10), command.word(word));
            }
            header.setInt(
                    TIMEOUT, (int) Math.min(Integer.MAX_VALUE, command.timeout().toMillis()));
            if (!command.reads()) {
                header.write(PAGE, command.data(), 0, length);
            }
            int status = Libc.ioctl(fd, NVME_IOCTL_ADMIN_CMD, header);
            if (status < 0) {
                throw failure(Libc.errno());
            }
            return new NvmePort.Completion(
                    status & STATUS_CODE_AND_TYPE, header.getByteArray(PAGE, command.reads() ? length : 0));
        }
    }

    /** Through sysfs, which leads from the namespace to its own controller. It returns once that is back. */
    static boolean reset(BlockDevice disk) {
        try {
            Files.writeString(disk.sys().resolve("device/reset_controller"), "1", StandardOpenOption.WRITE);
            return true;
        } catch (IOException notAllowed) {
            return false;
        }
    }

    private static DiskException failure(int errno) {
        return switch (errno) {
            case Libc.EPERM, Libc.EACCES ->
                new DiskException(Kind.REFUSED, "NVMe commands need the CAP_SYS_ADMIN capability. Run as root.");
            case Libc.EINTR ->
                new DiskException(Kind.TIMEOUT, "The drive did not answer, and the kernel has reset it.");
            case Libc.ENOTTY -> new DiskException(Kind.NO_PASS_THROUGH, "The device takes no NVMe commands.");
            case Libc.ENODEV, Libc.ENXIO -> DiskException.removed();
            default ->
                new DiskException(Kind.TRANSPORT, "The kernel could not send a command: " + Libc.strerror(errno) + ".");
        };
    }
}
