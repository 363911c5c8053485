package io.flashline.content;

import io.flashline.bulk.Extent;
import io.flashline.bulk.Sweep;
import io.flashline.disk.Disk;
import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import io.flashline.journal.DataFolder;
import io.flashline.linux.SparseFile;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Edits a FAT or ext4 partition of the card through a sparse copy, so that no tool is given the device and nothing
 * is mounted. The copy holds the file system's bookkeeping, but not what its files hold. Only the sectors that the
 * edit changed go back to the card, and they are read back.
 *
 * <p>What is wrong with the table or the file system is thrown as BadInput, whose message begins with "Its" or "It".
 */
final class PartitionCopy {
    private static final int MOST_PASSES = 5;
    private static final int PAGE = 4096;

    enum FileSystem {
        FAT,
        EXT
    }

    /**
     * Runs tools, such as debugfs, on the file {@code copy}. It is called more than once, each time on a fresh
     * copy, and must do the same each time. It can read folders and what it wrote itself. Other files read as zeros.
     */
    @FunctionalInterface
    interface Edit {
        void apply(Path copy) throws IOException;
    }

    private final Bench bench;
    private final Extent place;
    private final FileSystem fileSystem;
    private final List<Extent> needed;

    /** {@code needed} is what the tools will read, counted from the partition's start. */
    PartitionCopy(Bench bench, Extent place, FileSystem fileSystem, List<Extent> needed) {
        this.bench = bench;
        this.place = place;
        this.fileSystem = fileSystem;
        this.needed = needed;
    }

    /** The partition with this number, as in sda2. A card that is one file system, without a table, has only number 1. */
    static PartitionCopy of(Bench bench, int number) {
        Disk disk = bench.disk();
        List<PartitionTable.Entry> all = PartitionTable.read(ImageBytes.of(disk), disk.sectorSize())
                .map(PartitionTable::partitions)
                .orElse(List.of(new PartitionTable.Entry(1, new Extent(0, disk.bytes()))));
        Extent place = PartitionTable.find(all, number).place();
        BadInput.unless(
                place.offset() >= 0 && place.length() > 0 && place.end() <= disk.bytes(),
                "Its partition " + number + " reaches past the card's end.");
        // An image of this run was looked at before it was written, and what lies past its end on the card is not its
        // own.
        if (!bench.promises().has(CardContent.Kind.IMAGE)) {
            Verity.requireNoneOver(PartitionTable.find(all, number), ImageBytes.of(disk), all);
        }
        ImageBytes volume = ImageBytes.of(disk).from(place.offset());
        Optional<ExtLayout> ext = ExtLayout.in(volume);
        if (ext.isPresent()) {
            ext.get().requireClean();
            return new PartitionCopy(bench, place, FileSystem.EXT, ext.get().bookkeeping());
        }
        BadInput.unless(FatLayout.in(volume).isPresent(), "Its partition " + number + " holds neither FAT nor ext4.");
        return new PartitionCopy(bench, place, FileSystem.FAT, new FatFiles(volume).bookkeeping());
    }

    /** As it is on the card. */
    ImageBytes volume() {
        return ImageBytes.of(bench.disk()).from(place.offset());
    }

    FileSystem fileSystem() {
        return fileSystem;
    }

    /** Returns how many bytes changed on the card. If the edit throws, none did. */
    long edit(Edit edit) throws IOException {
        Path work = bench.site().data().scratch(bench.traveller().id());
        try {
            Path copy = work.resolve("partition");
            // A tool that writes one sector into a hole fills the host's whole block, and the zeros around it would
            // wipe a neighbouring file. So the edit is repeated until all that it touches was taken from the card.
            List<Extent> taken = onCard(needed, List.of());
            for (int pass = 0; pass < MOST_PASSES; pass++) {
                take(taken, copy);
                edit.apply(copy);
                List<Extent> touched = onCard(SparseFile.written(copy), taken);
                BadInput.unless(Files.size(copy) <= place.length(), "Its file system is larger than its partition.");
                if (touched.equals(taken)) {
                    return writeBack(copy, taken);
                }
                taken = touched;
            }
            throw new Stop(Cause.STATION_FAULT, "The edit of a partition wrote somewhere else each time.");
        } finally {
            Folders.deleteTree(work);
        }
    }

    /** These stretches of the copy, as places on the card, with those that are such already. */
    private List<Extent> onCard(List<Extent> inCopy, List<Extent> already) {
        List<Extent> all = new ArrayList<>(already);
        for (Extent extent : inCopy) {
            long start = extent.offset() / PAGE * PAGE;
            long end = Math.min(place.length(), (extent.end() + PAGE - 1) / PAGE * PAGE);
            if (end > start) {
                all.add(new Extent(place.offset() + start, end - start));
            }
        }
        return Extent.tidy(all, bench.disk());
    }

    private void take(List<Extent> extents, Path copy) throws IOException {
        Files.deleteIfExists(copy);
        DataFolder data = bench.site().data();
        if (data.freeBytes() - Extent.total(extents) < DataFolder.RESERVE_BYTES) {
            throw new IOException("the disk that holds " + data.root() + " has no room for a copy of "
                    + (Extent.total(extents) >> 20) + " MiB");
        }
        try (FileChannel file = FileChannel.open(SparseFiles.blank(copy, place.length()), StandardOpenOption.WRITE)) {
            Sweep.read(
                    bench.disk(),
                    extents,
                    (offset, chunk) -> SparseFiles.put(file, offset - place.offset(), chunk),
                    bench.dial().moving(RunPhrase.READING_FILE_SYSTEM, Extent.total(extents)));
        }
    }

    private long writeBack(Path copy, List<Extent> extents) throws IOException {
        Disk disk = bench.disk();
        try (FileChannel file = FileChannel.open(copy)) {
            ImageBytes edited = ImageBytes.of(file).from(-place.offset());
            List<Extent> changed = new ArrayList<>();
            int sector = disk.sectorSize();
            Sweep.read(
                    disk,
                    extents,
                    (offset, old) -> {
                        ByteBuffer now = edited.read(offset, old.limit());
                        for (int at = 0; at < old.limit(); at += sector) {
                            if (!old.slice(at, sector).equals(now.slice(at, sector))) {
                                changed.add(new Extent(offset + at, sector));
                            }
                        }
                    },
                    bench.dial().moving(RunPhrase.FINDING_CHANGES, Extent.total(extents)));
            Piece piece = new Piece(file, place.offset(), Extent.tidy(changed, disk));
            Stop.ifAny(Piece.writeAndVerify(bench, List.of(piece)), Cause.MEDIA_ERROR);
            return Extent.total(changed);
        }
    }
}
