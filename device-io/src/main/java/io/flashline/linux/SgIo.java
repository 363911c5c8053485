package io.flashline.linux;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.ScsiPort;
import java.time.Duration;

/** The SG_IO ioctl on a block node, where the kernel neither retries nor lets a signal end the wait. */
final class SgIo {
    private static final long SG_IO = 0x2285;
    private static final int PAGE = 4096;
    private static final int SENSE_BYTES = 64;

    // One allocation holds the header, then the CDB and the sense buffer, and from the next page the data.
    private static final int CDB_AT = 128;
    private static final int SENSE_AT = 192;

    // Offsets in struct sg_io_hdr.
    private static final int INTERFACE_ID = 0;
    private static final int DIRECTION = 4;
    private static final int CDB_LENGTH = 8;
    private static final int SENSE_ROOM = 9;
    private static final int DATA_LENGTH = 12;
    private static final int DATA = 16;
    private static final int CDB = 24;
    private static final int SENSE = 32;
    private static final int TIMEOUT = 40;
    private static final int STATUS = 64;
    private static final int SENSE_WRITTEN = 67;
    private static final int HOST_STATUS = 68;
    private static final int RESIDUE = 72;

    private SgIo() {}

    static ScsiPort.Reply send(int fd, ScsiPort.Request request) {
        int length = request.data().length;
        try (Memory memory = new Memory(2L * PAGE + length)) {
            memory.clear();
            Pointer header = memory.align(PAGE);
            header.setInt(INTERFACE_ID, 'S');
            header.setInt(
                    DIRECTION,
                    switch (request.direction()) {
                        case NONE -> -1;
                        case OUT -> -2;
                        case IN -> -3;
                    });
            header.setByte(CDB_LENGTH, (byte) request.cdb().length);
            header.setByte(SENSE_ROOM, (byte) SENSE_BYTES);
            header.setInt(DATA_LENGTH, length);
            header.setInt(
                    TIMEOUT, (int) Math.min(Integer.MAX_VALUE, request.timeout().toMillis()));
            header.setLong(CDB, Pointer.nativeValue(header) + CDB_AT);
            header.setLong(SENSE, Pointer.nativeValue(header) + SENSE_AT);
            header.setLong(DATA, length == 0 ? 0 : Pointer.nativeValue(header) + PAGE);
            header.write(CDB_AT, request.cdb(), 0, request.cdb().length);
            if (request.direction() == ScsiPort.Direction.OUT) {
                header.write(PAGE, request.data(), 0, length);
            }
            long start = System.nanoTime();
            if (Libc.ioctl(fd, SG_IO, header) < 0) {
                throw failure(Libc.errno());
            }
            int received =
                    request.direction() == ScsiPort.Direction.IN ? length - Math.max(0, header.getInt(RESIDUE)) : 0;
            return new ScsiPort.Reply(
                    header.getByte(STATUS) & 0xFF,
                    header.getShort(HOST_STATUS),
                    header.getByteArray(SENSE_AT, Math.min(SENSE_BYTES, header.getByte(SENSE_WRITTEN) & 0xFF)),
                    header.getByteArray(PAGE, Math.max(0, received)),
                    Duration.ofNanos(System.nanoTime() - start));
        }
    }

    private static DiskException failure(int errno) {
        return switch (errno) {
            // Never a reason to try the other CDB: without the capability, the kernel lets A1h through by accident.
            case Libc.EPERM, Libc.EACCES ->
                new DiskException(Kind.REFUSED, "ATA commands need the CAP_SYS_RAWIO capability. Run as root.");
            case Libc.ENOTTY, Libc.EINVAL, Libc.EOPNOTSUPP ->
                new DiskException(Kind.NO_PASS_THROUGH, "The device takes no SCSI commands.");
            case Libc.ENODEV, Libc.ENXIO, Libc.ENOMEDIUM -> DiskException.removed();
            default ->
                new DiskException(Kind.TRANSPORT, "The kernel could not send a command: " + Libc.strerror(errno) + ".");
        };
    }
}
