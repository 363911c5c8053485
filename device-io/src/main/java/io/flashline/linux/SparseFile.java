package io.flashline.linux;

import io.flashline.bulk.Extent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Tells the parts of a file that were written from its holes, which Java itself cannot. */
public final class SparseFile {
    private SparseFile() {}

    public static List<Extent> written(Path file) throws IOException {
        int fd = Libc.open(file.toString(), Libc.O_RDONLY | Libc.O_CLOEXEC);
        if (fd < 0) {
            throw new IOException(file + ": " + Libc.strerror(Libc.errno()));
        }
        try {
            List<Extent> extents = new ArrayList<>();
            for (long start = Libc.lseek(fd, 0, Libc.SEEK_DATA); start >= 0; ) {
                long end = Libc.lseek(fd, start, Libc.SEEK_HOLE);
                extents.add(new Extent(start, end - start));
                start = Libc.lseek(fd, end, Libc.SEEK_DATA);
            }
            if (Libc.errno() != Libc.ENXIO) {
                throw new IOException(file + ": " + Libc.strerror(Libc.errno()));
            }
            return extents;
        } finally {
            Libc.close(fd);
        }
    }
}
