package io.flashline.linux;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The system calls in use, for 64-bit Linux. Each returns -1 on failure, with the cause in {@link #errno}. */
final class Libc {
    static final int O_RDONLY = 0;
    static final int O_RDWR = 2;
    static final int O_EXCL = 0x80;
    static final int O_CLOEXEC = 0x80000;
    static final int O_DIRECT = Platform.isARM() ? 0x10000 : 0x4000;
    static final int LOCK_SH = 1;
    static final int LOCK_EX = 2;
    static final int LOCK_NB = 4;
    static final int SEEK_DATA = 3;
    static final int SEEK_HOLE = 4;

    static final int EPERM = 1;
    static final int ENOENT = 2;
    static final int EINTR = 4;
    static final int EIO = 5;
    static final int ENXIO = 6;
    static final int EACCES = 13;
    static final int EBUSY = 16;
    static final int ENODEV = 19;
    static final int EINVAL = 22;
    static final int ENOTTY = 25;
    static final int EROFS = 30;
    static final int ENODATA = 61;
    static final int EBADMSG = 74;
    static final int EOPNOTSUPP = 95;
    static final int ETIMEDOUT = 110;
    static final int ENOMEDIUM = 123;

    static {
        Native.register(Libc.class, Platform.C_LIBRARY_NAME);
    }

    private Libc() {}

    static native int open(String path, int flags);

    static native int close(int fd);

    static native int flock(int fd, int operation);

    static native int fsync(int fd);

    static native int ioctl(int fd, long request, @Nullable Pointer argument);

    static native long pread(int fd, ByteBuffer into, long count, long offset);

    static native long pwrite(int fd, ByteBuffer from, long count, long offset);

    static native long lseek(int fd, long offset, int whence);

    static native String strerror(int errno);

    static int errno() {
        return Native.getLastError();
    }
}
