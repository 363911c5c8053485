package io.flashline.content;

import static java.util.Objects.requireNonNull;

import io.flashline.bulk.Extent;
import io.flashline.bulk.Progress;
import io.flashline.bulk.Sweep;
import io.flashline.card.Meter;
import io.flashline.disk.Disk;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Durable;
import io.flashline.journal.DataFolder;
import io.flashline.phrase.internal.RunPhrase;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.apache.commons.io.output.CloseShieldOutputStream;

/**
 * The image of a master card. Beside it lie FILE.bmap, and FILE.sha256 as sha256sum writes it.
 *
 * @param sha256 of the file as it is, packed or not, which is what a recipe pins
 * @param bytes of the card
 */
public record Master(Path file, Path bmap, String sha256, long bytes, long fileBytes) {
    private static final int CHUNK_BYTES = 1 << 20;

    /** Throws BadInput unless an image can be made under this name. */
    public static void requirePlace(Path file, boolean replace) {
        String name = name(file);
        BadInput.unless(
                name.matches("[^\\p{Cc}\\\\]+"), "An image's name cannot hold a backslash or a control character.");
        for (Path each : files(file)) {
            boolean exists = Files.exists(each, LinkOption.NOFOLLOW_LINKS);
            BadInput.unless(
                    !exists || Files.isRegularFile(each, LinkOption.NOFOLLOW_LINKS),
                    each + " is a folder, device or link, not a file.");
            BadInput.unless(
                    !exists || replace, each + " exists already. Choose another name, or add --force to replace it.");
        }
        requireEnding(name);
        BadInput.unless(
                Files.isDirectory(folder(file)) && Files.isWritable(folder(file)),
                folder(file) + " is not a folder that can be written to.");
    }

    /** Copies the whole card. Whatever goes wrong, no file of these names is made or changed until all of it is read. */
    public static Master read(Disk card, Path file, boolean replace, Meter meter) throws IOException {
        requirePlace(file, replace);
        List<Path> files = files(file);
        List<Path> drafts = files(folder(file).resolve(".flashline-" + UUID.randomUUID() + ".part"));
        try {
            MessageDigest digest = Digests.start("SHA-256");
            Progress reading = meter.moving(RunPhrase.READING, card.bytes());
            try (OutputStream out =
                    new DigestOutputStream(new FileOutputStream(drafts.get(2).toFile()), digest)) {
                Files.writeString(drafts.get(0), pack(card, name(file), out, bytes -> {
                    requireRoom(folder(file));
                    reading.advance(bytes);
                }));
            }

            String sha256 = HexFormat.of().formatHex(digest.digest());
            Files.writeString(drafts.get(1), sha256 + "  " + name(file) + "\n");
            for (Path draft : drafts) {
                Durable.sync(draft);
            }
            requirePlace(file, replace);
            for (int i = 0; i < files.size(); i++) {
                Durable.settle(Files.move(
                        drafts.get(i),
                        files.get(i),
                        replace ? new CopyOption[] {StandardCopyOption.ATOMIC_MOVE} : new CopyOption[0]));
            }
            return new Master(file, files.get(0), sha256, card.bytes(), Files.size(file));
        } finally {
            for (Path draft : drafts) {
                Files.deleteIfExists(draft);
            }
        }
    }

    /** Throws BadInput unless the name's ending says how to pack an image. */
    public static void requireEnding(String name) {
        Packing.of(name);
    }

    /** Writes the whole card to {@code out}, packed as {@code name} says, and returns its bmap. It leaves {@code out} open. */
    public static String pack(Disk card, String name, OutputStream out, Progress progress) throws IOException {
        BlockMapWriter map = new BlockMapWriter(card.bytes());
        byte[] bytes = new byte[CHUNK_BYTES];
        try (OutputStream packed =
                Packing.of(name).around(new BufferedOutputStream(CloseShieldOutputStream.wrap(out), 1 << 16), name)) {
            Sweep.read(
                    card,
                    Extent.whole(card),
                    (offset, chunk) -> {
                        chunk.get(0, bytes, 0, chunk.limit());
                        map.add(bytes, chunk.limit());
                        try {
                            packed.write(bytes, 0, chunk.limit());
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    },
                    progress);
        }
        card.confirmPresent();
        return map.text();
    }

    /** The journal may be on the same disk, and must not be left without room. */
    private static void requireRoom(Path folder) {
        try {
            DataFolder.requireRoom(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The image comes last, so that it is never there without the others. */
    private static List<Path> files(Path image) {
        return List.of(Path.of(image + ".bmap"), Path.of(image + ".sha256"), image);
    }

    private static String name(Path file) {
        BadInput.unless(file.getFileName() != null && !file.toString().isEmpty(), "The image needs a name.");
        return String.valueOf(file.getFileName());
    }

    private static Path folder(Path file) {
        return requireNonNull(file.toAbsolutePath().getParent());
    }
}
