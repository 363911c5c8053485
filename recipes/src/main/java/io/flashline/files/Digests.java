package io.flashline.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.bulk.Extent;
import io.flashline.bulk.Progress;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.TreeMap;

/** Checksums, as lower-case hex. */
public final class Digests {
    private Digests() {}

    public static String sha256(String text) {
        return HexFormat.of().formatHex(start("SHA-256").digest(text.getBytes(UTF_8)));
    }

    public static String sha256(Path file) throws IOException {
        return of(file, "SHA-256", new Extent(0, Files.size(file)), moved -> {});
    }

    /** A file's checksum holds for as long as this stays the same. No program can set the change time back. */
    public static String stamp(Path file) throws IOException {
        return new TreeMap<>(Files.readAttributes(file, "unix:ino,size,ctime")).toString();
    }

    public static String of(Path file, String algorithm, Extent extent, Progress progress) throws IOException {
        MessageDigest digest = start(algorithm);
        byte[] block = new byte[(int) Math.min(1 << 18, extent.length())];
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(extent.offset());
            for (long left = extent.length(); left > 0; left -= block.length) {
                int length = (int) Math.min(block.length, left);
                in.readFully(block, 0, length);
                digest.update(block, 0, length);
                progress.advance(length);
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    public static MessageDigest start(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new BadInput("The checksum type " + algorithm + " is not known.");
        }
    }
}
