package io.flashline.line.store;

import static java.util.Objects.requireNonNull;

import io.flashline.birth.StationKeys;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Durable;
import io.flashline.files.Folders;
import io.flashline.files.Upload;
import io.flashline.files.internal.Checksums;
import io.flashline.files.table.internal.TableText;
import io.flashline.journal.DataFolder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;

/** Copying between the data folder and its backup, in either direction. */
final class Copies {
    static final String REMOVED = ".removed";

    private Copies() {}

    /** Writes the file only if it is missing, out of date or damaged. */
    static void update(Path file, byte[] bytes) throws IOException {
        if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), bytes)) {
            Durable.write(file, bytes);
        }
    }

    /** What the backup had before is kept below {@code earlier}, each version once. Golden images that lie beside recipes are left out. */
    static void save(Path own, Path copy, Path earlier) throws IOException {
        List<Path> whole = files(own).stream()
                .filter(file -> !isDamaged(file, copy.resolve(own.relativize(file))))
                .toList();
        for (Path file : whole) {
            Path target = copy.resolve(own.relativize(file));
            if (Files.size(file) <= Upload.MOST_BYTES) {
                if (Files.exists(target) && Files.mismatch(file, target) >= 0) {
                    update(
                            Path.of(earlier.resolve(own.relativize(file)) + "."
                                    + Digests.sha256(target).substring(0, 12)),
                            Files.readAllBytes(target));
                }
                update(target, Files.readAllBytes(file));
            }
        }
    }

    /** Puts back what is missing or damaged, where the copy is whole. */
    static void restore(Path copy, Path own) throws IOException {
        // Judged first, since mending one file of a pair changes how the other looks.
        List<Path> wanted = files(copy).stream()
                .filter(file -> needsMending(file, own.resolve(copy.relativize(file))))
                .toList();
        for (Path file : wanted) {
            replace(file, own.resolve(copy.relativize(file)));
        }
    }

    private static boolean needsMending(Path copy, Path own) {
        return !isDamaged(copy, own) && (!Files.exists(own) || isDamaged(own, copy));
    }

    /** What it replaces is kept under a name that nothing reads. */
    private static void replace(Path copy, Path own) throws IOException {
        if (Files.exists(own) && Files.mismatch(own, copy) >= 0) {
            Durable.move(own, own.resolveSibling("." + own.getFileName() + ".damaged"));
        }
        update(own, Files.readAllBytes(copy));
    }

    /** A recipe or key that was taken away must not come back with a restore. It may have been a mistake, so it is kept. */
    static void withdraw(Path copy, Path own) throws IOException {
        for (Path file : files(copy)) {
            Path original = own.resolve(copy.relativize(file));
            if (!Files.exists(original)
                    && !Files.exists(Checksums.of(original))
                    && !file.toString().matches(".*/keys/station\\.(key|pub)")) {
                Files.move(file, file.resolveSibling(file.getFileName() + REMOVED), StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    /** With those that only their checksum is left of. */
    static List<Path> damaged(Path own, Path copy) throws IOException {
        return files(own).stream()
                .map(Copies::subject)
                .distinct()
                .filter(file -> isDamaged(file, copy.resolve(own.relativize(file))))
                .toList();
    }

    /** A file and its checksum are damaged together. So are the two halves of the station's key. */
    private static boolean isDamaged(Path given, Path twin) {
        Path file = subject(given);
        String name = file.getFileName().toString();
        if (!subject(Checksums.of(file)).equals(Checksums.of(file)) && !Checksums.fits(file)) {
            return true;
        }
        if (name.matches("station\\.(key|pub)")
                && requireNonNull(file.getParent()).endsWith("keys")) {
            return !new StationKeys(
                            new DataFolder(requireNonNull(file.getParent().getParent())))
                    .isWhole();
        }
        try {
            boolean text = name.matches("(?i).*\\.(ya?ml|json|csv|txt|properties|pub|pem)|format|taught-slots");
            byte[] bytes = file.toFile().length() > Upload.MOST_BYTES ? new byte[] {1} : Files.readAllBytes(file);
            if (text) {
                TableText.undecoded(new Upload(name, bytes, file));
            }
            // Zeros alone are content only where the other side has nothing better.
            return ByteBuffer.wrap(bytes).equals(ByteBuffer.allocate(bytes.length))
                    && subject(twin).toFile().length() > 0
                    && Files.mismatch(file, subject(twin)) >= 0;
        } catch (IOException | BadInput unreadable) {
            return true;
        }
    }

    /** The file that a checksum of the station's own is of. Any other stands for itself. */
    private static Path subject(Path file) {
        return Path.of(file.toString()
                .replaceFirst("(/(imported|released)/[^/]+|/taught-slots|/settings\\.json)\\.sha256$", "$1"));
    }

    private static List<Path> files(Path root) throws IOException {
        return Folders.files(
                root,
                file -> !file.toString().endsWith(REMOVED)
                        && !file.getFileName().toString().matches("\\.(draft.*|.*\\.damaged)"),
                FileVisitOption.FOLLOW_LINKS);
    }
}
