package io.flashline.linux;

import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;

/** Why a block device is not opened, in words. */
final class Refusals {
    private Refusals() {}

    static DiskException cannotOpen(BlockDevice device, int errno) {
        return switch (errno) {
            case Libc.EACCES, Libc.EPERM ->
                DiskException.refused(
                        DiskException.Refusal.NOT_PERMITTED,
                        device.node() + " " + LinuxPort.NOT_PERMITTED
                                + ". The packaged service is soon given a new slot; if this stays, restart it."
                                + " Anything else needs root, or the group \"disk\" and CAP_SYS_RAWIO.");
            case Libc.EBUSY -> refused(device, "is in use by the system or another program");
            case Libc.EROFS -> writeProtected(device);
            case Libc.ENOENT, Libc.ENXIO, Libc.ENODEV, Libc.ENOMEDIUM -> DiskException.removed();
            default -> refused(device, "cannot be opened for direct I/O: " + Libc.strerror(errno));
        };
    }

    static DiskException writeProtected(BlockDevice device) {
        return DiskException.refused(DiskException.Refusal.WRITE_PROTECTED, device.node() + " is write-protected.");
    }

    static DiskException refused(BlockDevice device, String reason) {
        return new DiskException(Kind.REFUSED, device.node() + " " + reason + ".");
    }
}
