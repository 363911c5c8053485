package io.flashline.content;

import io.flashline.bulk.Extent;
import io.flashline.bulk.Progress;
import io.flashline.disk.Blocks;
import io.flashline.disk.Pause;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Dial;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;

/**
 * An image's file, unpacked and held against its checksums. It is closed after each use.
 *
 * @param version names this very state of the files
 * @param mapped what is to be written: all of it, or what its bmap lists
 */
record RawImage(GoldenImage image, String version, Path path, FileChannel file, List<Extent> mapped)
        implements Closeable {
    // Slots that want the same file wait for the first of them to unpack and hash it.
    private static final Map<Path, ReentrantLock> TURNS = new ConcurrentHashMap<>();
    private static final Map<GoldenImage, String> CHECKED_VERSIONS = new ConcurrentHashMap<>();
    private static final Map<Path, Judged> JUDGED = new ConcurrentHashMap<>();

    private record Judged(String version, int sectorSize, ImageCheck check) {}

    /** Throws BadInput for what is wrong with the file. */
    static RawImage open(GoldenImage image, Target target) throws IOException {
        Path file = image.file();
        ReentrantLock turn = TURNS.computeIfAbsent(file, unused -> new ReentrantLock());
        while (!turn.tryLock()) {
            target.dial().counting(RunPhrase.WAITING_FOR_IMAGE, 1, true).advance(0);
            Pause.of(Duration.ofMillis(20));
        }
        try {
            String version = version(image);
            boolean checked = version.equals(CHECKED_VERSIONS.get(image));
            if (image.sha256() != null && !checked) {
                String found = Digests.of(
                        file,
                        "SHA-256",
                        new Extent(0, Files.size(file)),
                        target.dial().moving(RunPhrase.CHECKING_IMAGE, Files.size(file)));
                BadInput.unless(
                        found.equalsIgnoreCase(image.sha256()),
                        file + " has changed: its SHA-256 is " + found + ", not the pinned " + image.sha256() + ".");
            }
            Path raw = Unpacker.raw(file, version(List.of(file)), target);
            long bytes = Files.size(raw);
            BadInput.unless(bytes > 0, file + " is empty.");
            if (bytes > target.cardBytes()) {
                throw new Target.TooSmall(
                        file + " is too large: " + bytes + " bytes, for a card of " + target.cardBytes() + ".");
            }
            List<Extent> mapped = image.bmap() == null
                    ? List.of(new Extent(0, bytes))
                    : mapped(file, BlockMap.read(image.bmap()), raw, checked, target.dial());
            CHECKED_VERSIONS.put(image, version);
            return new RawImage(image, version, raw, FileChannel.open(raw), mapped);
        } finally {
            turn.unlock();
        }
    }

    ImageBytes source() {
        return ImageBytes.of(file);
    }

    /** The one that it was made for, if that is known. */
    Optional<Integer> sectorSize() throws IOException {
        return image.sectorSize() == null ? PartitionTable.sectorSizeOf(path) : Optional.of(image.sectorSize());
    }

    void requireSectorsOf(Blocks card) throws IOException {
        int madeFor = sectorSize().orElse(card.sectorSize());
        BadInput.unless(
                madeFor == card.sectorSize(),
                image.file() + " was made for " + madeFor + "-byte sectors, and the card has " + card.sectorSize()
                        + ".");
    }

    ImageCheck check(int sectorSize) throws IOException {
        Judged known = JUDGED.get(image.file());
        if (known == null || !known.version.equals(version) || known.sectorSize != sectorSize) {
            known = new Judged(version, sectorSize, new ImageCheck(source(), file.size(), sectorSize));
            JUDGED.put(image.file(), known);
        }
        return known.check;
    }

    void requireUnchanged(String use) throws IOException {
        BadInput.unless(version(image).equals(version), image.file() + " was changed while it was being " + use + ".");
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private static List<Extent> mapped(Path file, BlockMap map, Path raw, boolean checked, Dial dial)
            throws IOException {
        BadInput.unless(
                map.imageBytes() == Files.size(raw),
                file + " has " + Files.size(raw) + " bytes, and its bmap says " + map.imageBytes()
                        + ": it is truncated, or another image.");
        Progress progress = dial.moving(RunPhrase.CHECKING_IMAGE, Extent.total(map.extents()));
        for (BlockMap.Range range : checked ? List.<BlockMap.Range>of() : map.ranges()) {
            BadInput.unless(
                    range.checksum().isEmpty()
                            || range.checksum()
                                    .equalsIgnoreCase(Digests.of(raw, map.algorithm(), range.extent(), progress)),
                    file + " has changed: the data at byte " + range.extent().offset() + " does not match its bmap.");
        }
        return map.extents();
    }

    private static String version(GoldenImage image) throws IOException {
        return version(image.files());
    }

    /** The change time is in it because, unlike the modification time, no program can set it back. */
    private static String version(List<Path> files) throws IOException {
        StringBuilder state = new StringBuilder();
        for (Path path : files) {
            state.append(new TreeMap<>(Files.readAttributes(path, "unix:dev,ino,size,ctime,lastModifiedTime")));
        }
        return Digests.sha256(state.toString());
    }
}
