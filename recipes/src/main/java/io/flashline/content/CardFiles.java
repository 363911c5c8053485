package io.flashline.content;

import io.flashline.bulk.Extent;
import io.flashline.disk.Blocks;
import io.flashline.files.Folders;
import io.flashline.run.Bench;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Puts files into a partition of the card. Their bytes reach the tools in scratch files, never as arguments. Each file is
 * read out of the edited copy again by its path, and {@link PartitionCopy} then proves that the card holds that copy.
 */
public final class CardFiles {
    private CardFiles() {}

    public static void requireTools() {
        Stream.of(Program.DEBUGFS, Program.E2FSCK).forEach(Program::require);
    }

    /** What is wrong with the card's file system is thrown as BadInput. */
    public static void put(Bench bench, int number, List<CardFile> files) throws IOException {
        PartitionCopy partition = PartitionCopy.of(bench, number);
        boolean fat = partition.fileSystem() == PartitionCopy.FileSystem.FAT;
        if (fat && files.stream().anyMatch(file -> file.mode() != null || file.owner() != null)) {
            bench.traveller().note("FAT keeps no mode or owner, so those were not set.");
        }
        LocalDateTime now = LocalDateTime.ofInstant(
                bench.traveller().startedAt(), bench.site().zone());
        Path work = bench.site().data().scratch(bench.traveller().id());
        try {
            partition.edit(copy -> {
                if (fat) {
                    putIntoFat(copy, partition.volume(), files, now);
                } else {
                    new ExtFiles(new CopyTools(copy, work), partition.volume()).put(files);
                }
            });
        } finally {
            Folders.deleteTree(work);
        }
    }

    /** The ids of the card's partition table as blkid shows them: the disk's under 0, and each partition's under its number. */
    public static Map<Integer, String> ids(Blocks card) {
        return PartitionTable.read(ImageBytes.of(card), card.sectorSize())
                .<Map<Integer, String>>map(PartitionTable::ids)
                .orElse(Map.of());
    }

    private static void putIntoFat(Path copy, ImageBytes onCard, List<CardFile> files, LocalDateTime now)
            throws IOException {
        try (FileChannel file = FileChannel.open(copy, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            FatFiles fat = new FatFiles(ImageBytes.of(file));
            for (CardFile each : files) {
                CardFile whole = each.append()
                        ? each.after(fat.find(each.path())
                                .map(old -> old.read(onCard))
                                .orElse(new byte[0]))
                        : each;
                fat.put(file, whole.path(), new ByteArrayInputStream(whole.bytes()), now);
            }
            fat.save(file);
        }
    }

    /** What lies at this place of the card, unless it is outside its table and every file system. */
    public static Optional<String> occupant(Blocks card, Extent place) {
        ImageBytes disk = ImageBytes.of(card);
        Optional<PartitionTable> table = PartitionTable.read(disk, card.sectorSize());
        Map<Extent, String> taken = new LinkedHashMap<>();
        // The first 440 bytes are for a boot loader.
        table.ifPresent(found -> found.sectors()
                .forEach((at, bytes) -> taken.put(
                        at == 0 ? new Extent(440, 72) : new Extent(at, bytes.limit()), "the partition table")));
        for (PartitionTable.Entry entry : table.map(PartitionTable::partitions)
                .orElse(List.of(new PartitionTable.Entry(1, new Extent(0, card.bytes()))))) {
            // A file system may be grown to fill its partition.
            Volume.at(disk.from(entry.place().offset()))
                    .ifPresent(volume -> taken.put(
                            table.isEmpty() && volume.bytes() > 0 ? new Extent(0, volume.bytes()) : entry.place(),
                            "the " + volume + " of partition " + entry.number()));
        }
        return taken.entrySet().stream()
                .filter(each -> each.getKey().offset() < place.end()
                        && place.offset() < each.getKey().end())
                .map(Map.Entry::getValue)
                .findFirst();
    }
}
