package io.flashline.content;

import static java.util.Objects.requireNonNull;

import io.flashline.bulk.Extent;
import io.flashline.bulk.Progress;
import io.flashline.disk.Disk;
import io.flashline.disk.Pause;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.journal.DataFolder;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Dial;
import io.flashline.run.Stop;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A disk image that is to go onto cards. Whatever is wrong with it is the station's error, never the unit's.
 *
 * @param sha256 of the file as it is, packed or not
 * @param sectorSize the one that the image was made for, where its partition table does not show it
 */
public record GoldenImage(
        Path file,
        @Nullable Path bmap,
        @Nullable String sha256,
        @Nullable Integer sectorSize) {

    // Slots that want the same file wait for the first of them to unpack and hash it.
    private static final Map<Path, ReentrantLock> TURNS = new ConcurrentHashMap<>();
    private static final Map<GoldenImage, String> CHECKED_VERSIONS = new ConcurrentHashMap<>();

    private record Ready(String version, Path raw, List<Extent> extents) {}

    public GoldenImage {
        requireChecksum(sha256);
    }

    public static void requireChecksum(@Nullable String sha256) {
        BadInput.unless(sha256 == null || sha256.matches("\\p{XDigit}{64}"), "sha256 must be 64 hex digits.");
    }

    public void requireFiles() {
        for (Path needed : files()) {
            BadInput.unless(
                    Files.isRegularFile(needed) && Files.isReadable(needed),
                    needed + " does not exist, or is not a file that can be read.");
        }
    }

    /** Finds out, without writing, whether the image is whole and fits this card. */
    public void admit(Bench bench) {
        admit(bench, Fitting.NONE);
    }

    public void admit(Bench bench, Fitting fitting) {
        Ready ready = readyToWrite(bench);
        try (FileChannel raw = FileChannel.open(ready.raw)) {
            fitting.admit(file, Source.of(raw), bench);
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    public void write(Bench bench) {
        write(bench, Fitting.NONE);
    }

    public void write(Bench bench, Fitting fitting) {
        Ready ready = readyToWrite(bench);
        try (FileChannel raw = FileChannel.open(ready.raw)) {
            List<Piece> pieces = new ArrayList<>(List.of(new Piece(raw, 0, ready.extents)));
            Gpt.staleBackup(bench.disk(), raw.size()).ifPresent(stale -> {
                pieces.add(new Piece(raw, 0, List.of(stale)));
                bench.traveller().note("An old backup GPT at the end of the card was cleared.");
            });
            Optional<String> damage = Piece.load(bench, pieces);
            requireUnchanged(ready, "written");
            Stop.ifAny(damage, Cause.MEDIA_ERROR);
            Wrapping.of(file)
                    .ifPresent(wrapping ->
                            bench.traveller().note("The image was unpacked from " + wrapping.description() + "."));
            bench.traveller().note("Wrote " + file + (sha256 == null ? "." : ", SHA-256 " + sha256 + "."));
            fitting.apply(file, Source.of(raw), bench);
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** Reads as much of the card as {@link #write} would have written. A packed image is unpacked into {@code data}. */
    public Comparison compare(Disk card, DataFolder data, Dial dial) {
        try {
            Ready ready = ready(new Target(card, data, dial));
            try (FileChannel raw = FileChannel.open(ready.raw)) {
                Comparison comparison = Comparison.of(card, raw, ready.extents, dial);
                requireUnchanged(ready, "compared");
                return comparison;
            }
        } catch (Target.TooSmall e) {
            return Comparison.impossible(requireNonNull(e.getMessage()));
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private void requireUnchanged(Ready ready, String use) throws IOException {
        Stop.unless(
                version().equals(ready.version),
                Cause.BAD_IMAGE,
                file + " was changed while it was being " + use + ".");
    }

    private Ready readyToWrite(Bench bench) {
        try {
            return ready(Target.of(bench));
        } catch (Target.TooSmall e) {
            throw new Stop(Cause.BAD_IMAGE, requireNonNull(e.getMessage()));
        }
    }

    private Ready ready(Target target) {
        ReentrantLock turn = TURNS.computeIfAbsent(file, unused -> new ReentrantLock());
        while (!turn.tryLock()) {
            target.dial().counting("Waiting for the image", 1, true).advance(0);
            Pause.of(Duration.ofMillis(20));
        }
        try {
            String version = version();
            boolean checked = version.equals(CHECKED_VERSIONS.get(this));
            if (sha256 != null && !checked) {
                String found = Digests.of(
                        file,
                        "SHA-256",
                        new Extent(0, Files.size(file)),
                        target.dial().moving("Checking the image", Files.size(file)));
                BadInput.unless(
                        found.equalsIgnoreCase(sha256),
                        file + " has changed: its SHA-256 is " + found + ", not the pinned " + sha256 + ".");
            }
            Path raw = Unpacker.raw(file, version, target);
            requireFits(raw, target.card());
            List<Extent> extents = bmap == null
                    ? List.of(new Extent(0, Files.size(raw)))
                    : mapped(BlockMap.read(bmap), raw, checked, target.dial());
            CHECKED_VERSIONS.put(this, version);
            return new Ready(version, raw, Extent.tidy(extents, target.card()));
        } catch (BadInput e) {
            throw new Stop(Cause.BAD_IMAGE, requireNonNull(e.getMessage()));
        } catch (IOException e) {
            throw unusable(e);
        } finally {
            turn.unlock();
        }
    }

    private void requireFits(Path raw, Disk card) throws IOException {
        long bytes = Files.size(raw);
        BadInput.unless(bytes > 0, file + " is empty.");
        if (bytes > card.bytes()) {
            throw new Target.TooSmall(file + " is too large: " + bytes + " bytes, for a card of " + card.bytes() + ".");
        }
        int madeFor = sectorSize == null ? PartitionTable.sectorSizeOf(raw).orElse(card.sectorSize()) : sectorSize;
        BadInput.unless(
                madeFor == card.sectorSize(),
                file + " was made for " + madeFor + "-byte sectors, and the card has " + card.sectorSize() + ".");
    }

    private List<Extent> mapped(BlockMap map, Path raw, boolean checked, Dial dial) throws IOException {
        BadInput.unless(
                map.imageBytes() == Files.size(raw),
                file + " has " + Files.size(raw) + " bytes, and its bmap says " + map.imageBytes()
                        + ": it is truncated, or another image.");
        Progress progress = dial.moving("Checking the image", Extent.total(map.extents()));
        for (BlockMap.Range range : checked ? List.<BlockMap.Range>of() : map.ranges()) {
            BadInput.unless(
                    range.checksum().isEmpty()
                            || range.checksum()
                                    .equalsIgnoreCase(Digests.of(raw, map.algorithm(), range.extent(), progress)),
                    file + " has changed: the data at byte " + range.extent().offset() + " does not match its bmap.");
        }
        return map.extents();
    }

    /** The change time is in it because, unlike the modification time, no program can set it back. */
    private String version() throws IOException {
        StringBuilder state = new StringBuilder();
        for (Path path : files()) {
            state.append(new TreeMap<>(Files.readAttributes(path, "unix:dev,ino,size,ctime,lastModifiedTime")));
        }
        return Digests.sha256(state.toString());
    }

    private List<Path> files() {
        return bmap == null ? List.of(file) : List.of(file, bmap);
    }

    private Stop unusable(IOException e) {
        return new Stop(Cause.BAD_IMAGE, file + " cannot be used: " + BadInput.describe(e) + ".");
    }
}
