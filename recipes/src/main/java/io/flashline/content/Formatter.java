package io.flashline.content;

import io.flashline.bulk.Extent;
import io.flashline.bulk.Progress;
import io.flashline.disk.Blocks;
import io.flashline.disk.Disk;
import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import io.flashline.files.Names;
import io.flashline.linux.SparseFile;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Partitions and formats a card. The tools work on sparse files, and what they wrote then goes to the card as an
 * image does: the station never lets go of the device, and every byte is read back.
 */
public final class Formatter {
    private static final long MIB = 1 << 20;
    /** A multiple of the erase block of every flash in the catalog. */
    private static final long ALIGNMENT = 4 * MIB;

    private static final long MBR_REACH = (1L << 32) * Blocks.SECTOR_BYTES;
    private static final long FAT32_LEAST = 33 * MIB;
    private static final long FAT16_MOST = 4095 * MIB;

    private final boolean gpt;
    private final List<Partition> partitions;

    public Formatter(boolean gpt, List<Partition> partitions) {
        this.gpt = gpt;
        this.partitions = partitions;
    }

    public void requireTools() {
        Set<Program> programs = EnumSet.of(Program.SFDISK);
        for (Partition partition : partitions) {
            programs.addAll(partition.programs());
            BadInput.unless(
                    partition.files() == null || Files.isDirectory(partition.files()),
                    partition.files() + " is not a folder.");
        }
        programs.forEach(Program::require);
    }

    /** Where each partition lies. Throws if they do not fit this card. */
    public List<Extent> layOut(Blocks card) {
        BadInput.unless(
                card.sectorSize() == Blocks.SECTOR_BYTES,
                "Formatting needs 512-byte sectors, and the card has " + card.sectorSize() + ".");
        BadInput.unless(gpt || card.bytes() <= MBR_REACH, "An MBR reaches only 2 TiB. Use gpt.");
        // The last MiB stays free, for the backup GPT or for clearing an old one.
        long end = card.bytes() / MIB * MIB - MIB;
        long start = ALIGNMENT;
        List<Extent> places = new ArrayList<>();
        for (Partition partition : partitions) {
            long length = partition.sizeMib() == null ? end - start : partition.sizeMib() * MIB;
            BadInput.unless(
                    length > 0 && start + length <= end,
                    "The partitions do not fit on a card of " + card.bytes() / MIB + " MiB.");
            BadInput.unless(
                    partition.fileSystem() != Partition.Type.FAT32 || length >= FAT32_LEAST,
                    "FAT32 needs a partition of at least 33 MiB.");
            BadInput.unless(
                    partition.fileSystem() != Partition.Type.FAT16 || length <= FAT16_MOST,
                    "FAT16 takes a partition of at most 4095 MiB.");
            places.add(new Extent(start, length));
            start = (start + length + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
        }
        return places;
    }

    public void format(Bench bench) throws IOException {
        Disk disk = bench.disk();
        List<Extent> places = layOut(disk);
        Path work = bench.site().data().scratch();
        List<Piece> pieces = new ArrayList<>();
        try {
            Progress progress = bench.dial().counting(RunPhrase.MAKING_FILE_SYSTEMS, partitions.size(), true);
            StringBuilder script = new StringBuilder("label: " + (gpt ? "gpt" : "dos") + "\n");
            for (int i = 0; i < places.size(); i++) {
                Extent place = places.get(i);
                script.append("start=%d, size=%d, type=%s\n"
                        .formatted(
                                place.offset() / Blocks.SECTOR_BYTES,
                                place.length() / Blocks.SECTOR_BYTES,
                                partitions.get(i).type(gpt)));
                Path image = SparseFiles.blank(work.resolve("partition" + i), place.length());
                for (List<String> command : partitions.get(i).commands(image, place.offset() / Blocks.SECTOR_BYTES)) {
                    run(command, "");
                }
                pieces.add(piece(image, place, disk));
                progress.advance(1);
            }
            Path table = SparseFiles.blank(work.resolve("table"), disk.bytes());
            run(
                    List.of(Program.SFDISK.command(), "--quiet", "--no-reread", "--no-tell-kernel", table.toString()),
                    script.toString());
            pieces.add(piece(table, new Extent(0, disk.bytes()), disk));
            Stop.ifAny(Piece.load(bench, pieces), Cause.MEDIA_ERROR);
            List<String> made =
                    partitions.stream().map(each -> Names.of(each.fileSystem())).toList();
            bench.promises()
                    .add(
                            new CardContent(CardContent.Kind.FILE_SYSTEMS, null, null, null, made, null),
                            () -> PartitionTable.faultOn(bench.disk()));
        } finally {
            for (Piece piece : pieces) {
                piece.file().close();
            }
            Folders.deleteTree(work);
        }
    }

    /** What the tool wrote, and a MiB at each end, where old signatures would confuse whoever probes the card. */
    private static Piece piece(Path image, Extent place, Blocks card) throws IOException {
        List<Extent> extents =
                new ArrayList<>(List.of(new Extent(place.offset(), MIB), new Extent(place.end() - MIB, MIB)));
        SparseFile.written(image)
                .forEach(written -> extents.add(new Extent(place.offset() + written.offset(), written.length())));
        return new Piece(FileChannel.open(image), place.offset(), Extent.tidy(extents, card));
    }

    private static void run(List<String> command, String input) throws IOException {
        Tool.Result result = Tool.run(command, input, Program.PATIENCE);
        Stop.unless(result.exitCode() == 0, Cause.STATION_FAULT, command.get(0) + " failed: " + result.output());
    }
}
