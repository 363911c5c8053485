package io.flashline.content;

import io.flashline.files.BadInput;
import io.flashline.linux.SparseFile;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** The scratch files that stand in for a card or a partition. Only what is written into one takes room. */
final class SparseFiles {
    private SparseFiles() {}

    static void put(FileChannel file, long offset, ByteBuffer bytes) {
        try {
            for (ByteBuffer rest = bytes.slice(0, bytes.limit()); rest.hasRemaining(); ) {
                file.write(rest, offset + rest.position());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file of this size that is all hole. */
    static Path blank(Path file, long bytes) throws IOException {
        try (RandomAccessFile blank = new RandomAccessFile(file.toFile(), "rw")) {
            blank.setLength(bytes);
        }
        // Without holes there is no telling what a tool wrote.
        BadInput.unless(
                SparseFile.written(file).isEmpty(),
                "The data folder must be on a file system with sparse files, such as ext4.");
        return file;
    }
}
