package io.flashline.content;

import static java.util.stream.Collectors.joining;

import io.flashline.files.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The one file in a zip. It checks the CRC, which the library leaves to its caller. */
final class Zipped extends CheckedInputStream {
    private static final String ADDED_BY_MACOS = "__MACOSX/.*|(.*/)?\\.DS_Store";
    private static final int NAMES_SHOWN = 5;

    private final ZipArchiveEntry entry;

    private Zipped(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        super(zip.getInputStream(entry), new CRC32());
        this.entry = entry;
    }

    /** The caller closes {@code file}. {@code name} is for messages. */
    static InputStream open(FileChannel file, String name) throws IOException {
        ZipFile zip = ZipFile.builder().setSeekableByteChannel(file).get();
        List<ZipArchiveEntry> files = Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory() && !entry.getName().matches(ADDED_BY_MACOS))
                .toList();
        BadInput.unless(!files.isEmpty(), name + " is an empty zip file.");
        BadInput.unless(
                files.size() == 1,
                name + " is a zip of " + files.size() + " files, not of one image: "
                        + files.stream()
                                .limit(NAMES_SHOWN)
                                .map(ZipArchiveEntry::getName)
                                .collect(joining(", "))
                        + (files.size() > NAMES_SHOWN ? " and more." : "."));
        ZipArchiveEntry entry = files.get(0);
        BadInput.unless(!entry.isUnixSymlink(), name + " is a zip of a link, not of the image that it points to.");
        BadInput.unless(
                zip.canReadEntryData(entry),
                name + " is a zip file with "
                        + (entry.getGeneralPurposeBit().usesEncryption()
                                ? "a password"
                                : "compression method " + entry.getMethod())
                        + ", which the station cannot unpack.");
        return new Zipped(zip, entry);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
            throw new IOException("the checksum of " + entry.getName() + " is wrong");
        }
        return read;
    }
}
