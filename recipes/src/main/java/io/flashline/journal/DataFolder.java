package io.flashline.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Folders;
import io.flashline.files.Upload;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.io.FileUtils;

/** Where a station keeps everything. One folder holds either real runs or simulated ones, never both. */
public record DataFolder(Path root) {
    /** The version of the layout, the journal's lines and the documents in them. */
    private static final int FORMAT = 2;

    /** Room for the verdicts of every run under way, and for the database to index them. */
    public static final long RESERVE_BYTES = 64L << 20;

    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

    // A lock lasts only while its channel is reachable.
    private static final List<FileChannel> LOCKS = new CopyOnWriteArrayList<>();

    public Path catalog() {
        return root.resolve("catalog");
    }

    public Path recipes() {
        return root.resolve("recipes");
    }

    public Path languages() {
        return root.resolve("languages");
    }

    public Path keys() {
        return root.resolve("keys");
    }

    public Path journal() {
        return root.resolve("journal");
    }

    public Path underway() {
        return root.resolve("underway");
    }

    /** Unpacked images and file systems in the making. Safe to delete while nothing runs. */
    public Path cache() {
        return root.resolve("cache");
    }

    /** A new folder in the cache, for its maker to delete. Those that killed runs left behind go first. */
    public Path scratch() throws IOException {
        for (Path left : Folders.list(cache(), "work")) {
            if (isAbandoned(left)) {
                // Quietly, since another slot may be at it too.
                FileUtils.deleteQuietly(left.toFile());
            }
        }
        return Durable.folder(cache().resolve(workName()).toAbsolutePath());
    }

    /** As {@link #scratch()}, for what may be secret: only this user can read it, and it does not outlast its run. */
    public Path scratch(UUID run) throws IOException {
        Path folder = Durable.folder(cache().resolve(run + "." + workName()).toAbsolutePath());
        return Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }

    private static String workName() {
        return UUID.randomUUID() + "." + ProcessHandle.current().pid() + ".work";
    }

    /** Age alone would not do, since the clock can leap. */
    private static boolean isAbandoned(Path work) {
        String maker = work.toString().replaceFirst("(?s).*\\.(\\d{1,9})\\.work|.*", "$1");
        return work.toFile().lastModified() < System.currentTimeMillis() - ABANDONED_AFTER.toMillis()
                && (maker.isEmpty() || ProcessHandle.of(Long.parseLong(maker)).isEmpty());
    }

    /** For a run whose process died. */
    public void deleteScratch(String run) throws IOException {
        for (Path left : Folders.list(cache(), "work")) {
            if (left.getFileName().toString().startsWith(run + ".")) {
                Folders.deleteTree(left);
            }
        }
    }

    public Path database() {
        return root.resolve("database");
    }

    public Path formatFile() {
        return root.resolve("format");
    }

    /** Makes the folder if it is new, and otherwise checks that this program may add to it. */
    public void claim(boolean simulated) {
        String kind = simulated ? "simulated" : "real";
        try {
            if (!Files.exists(formatFile())) {
                Durable.write(formatFile(), (FORMAT + " " + kind + "\n").getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new BadInput("Cannot use the data folder " + root + ": "
                    + (e instanceof AccessDeniedException ? "this user may not write there" : BadInput.describe(e))
                    + ".");
        }
        String found = kindIn(formatFile(), kind);
        BadInput.unless(
                found.equals(kind),
                root + " holds " + found + " runs, and " + kind
                        + " runs never mix with those. Give another --data folder.");
    }

    /** For commands that work on what is there, real or simulated. */
    public void requireData() {
        BadInput.unless(Files.exists(formatFile()), root + " holds no data. Give the station's folder with --data.");
        isSimulated(formatFile());
    }

    /** Reads the format file of a data folder or a backup, and refuses a newer one. */
    public static boolean isSimulated(Path formatFile) {
        return kindIn(formatFile, "real").equals("simulated");
    }

    private static String kindIn(Path formatFile, String likely) {
        String[] found = Upload.of(formatFile).text().strip().split(" ", 2);
        BadInput.unless(
                found.length == 2 && found[0].matches("\\d{1,6}"),
                formatFile + " is damaged. It should read \"" + FORMAT + " " + likely + "\".");
        BadInput.unless(
                Integer.parseInt(found[0]) <= FORMAT,
                formatFile.getParent() + " was written by a newer Flashline (data format " + found[0]
                        + "; this one reads up to " + FORMAT + "). Upgrade this program.");
        return found[1];
    }

    /** Whether it has this program's format, so that no older station can be running on it. */
    public boolean isCurrent() {
        return Files.exists(formatFile())
                && Upload.of(formatFile()).text().strip().startsWith(FORMAT + " ");
    }

    /** Makes older programs refuse a folder that has been claimed. Only who holds its {@link #lock} may. */
    public void upgrade() throws IOException {
        if (!isCurrent()) {
            String found = Upload.of(formatFile()).text().strip();
            Durable.write(formatFile(), (found.replaceFirst("\\d+", "" + FORMAT) + "\n").getBytes(UTF_8));
        }
    }

    /** Keeps other servers out, for as long as this process lives. Commands need no lock. */
    public void lock() throws IOException {
        FileChannel channel = Durable.lockFile(root.resolve("station.lock"));
        LOCKS.add(channel);
        BadInput.unless(
                channel.tryLock() != null,
                "A station is running on " + root + ". Stop it first, or give another --data folder.");
    }

    public boolean isFull() {
        return freeBytes() < RESERVE_BYTES;
    }

    public long freeBytes() {
        return root.toFile().getUsableSpace();
    }

    public void requireRoom() throws IOException {
        requireRoom(root);
    }

    /** For any folder, since it may be on the journal's disk. */
    public static void requireRoom(Path folder) throws IOException {
        if (folder.toFile().getUsableSpace() < RESERVE_BYTES) {
            throw new IOException("the disk that holds " + folder + " is full (under 64 MiB free)");
        }
    }

    /** Throws BadInput unless a backup of this size leaves twice the reserve, so that it never stops the line. */
    public static void requireRoomForCopy(Path folder, long bytes) {
        BadInput.unless(
                folder.toFile().getUsableSpace() > bytes + 2 * RESERVE_BYTES,
                "there is too little room in " + folder + ".");
    }
}
