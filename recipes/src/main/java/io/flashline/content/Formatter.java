package io.flashline.content;

import io.flashline.bulk.Extent;
import io.flashline.bulk.Progress;
import io.flashline.card.Capability;
import io.flashline.card.Card;
import io.flashline.card.Geometry;
import io.flashline.card.Protocol;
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
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Partitions and formats a card. The tools work on sparse files, and what they wrote then goes to the card as an
 * image does: the station never lets go of the device, and every byte is read back.
 */
public final class Formatter {
    private static final long MIB = 1 << 20;
    /** A multiple of the erase block of every flash in the catalog. */
    private static final long ALIGNMENT = 4 * MIB;
    /** A smaller FAT32 has too few clusters to spare any for a gap. */
    private static final long LEAST_ALIGNED_FAT32 = 512 * MIB;

    private static final Geometry USUAL = new Geometry(255, 63);

    public enum Table {
        MBR,
        GPT,
        NONE
    }

    /** AUTO takes the SD layout for an SD card, where it can. */
    public enum Layout {
        AUTO,
        SD,
        PLAIN
    }

    private final Table table;
    private final Layout layout;
    private final List<Partition> partitions;

    public Formatter(boolean gpt, List<Partition> partitions) {
        this(gpt ? Table.GPT : Table.MBR, Layout.AUTO, partitions);
    }

    public Formatter(Table table, Layout layout, List<Partition> partitions) {
        this.table = table;
        this.layout = layout;
        this.partitions = partitions;
        partitions.forEach(partition -> partition.requireFits(table));
        BadInput.unless(
                table != Table.NONE
                        || (partitions.size() == 1 && partitions.get(0).sizeMib() == null),
                "without a table, one file system takes the whole card.");
        BadInput.unless(
                table != Table.MBR
                        || partitions.stream().filter(Partition::active).count() <= 1,
                "only one partition of an MBR can be active.");
        BadInput.unless(
                layout != Layout.SD || suitsSd(),
                "the SD layout has an MBR, and one FAT or exFAT partition without size-mib.");
    }

    public void requireTools() {
        for (Partition partition : partitions) {
            Path files = partition.files();
            BadInput.unless(files == null || Files.isDirectory(files), files + " is not a folder.");
            partition.programs().forEach(Program::require);
            try {
                if (files != null && partition.isFat()) {
                    FatNames.checked(files);
                }
            } catch (IOException e) {
                throw new BadInput(BadInput.describe(e));
            }
        }
    }

    /** Where each partition lies. Throws if they do not fit this card. */
    public List<Extent> layOut(Blocks card) {
        return plan(card, layout == Layout.SD, USUAL).stream()
                .map(NewVolume::place)
                .toList();
    }

    /** Throws if the partitions do not fit this card. */
    public void admit(Bench bench) {
        plan(bench);
    }

    public void format(Bench bench) throws IOException {
        Disk disk = bench.disk();
        Path work = bench.site().data().scratch();
        List<Piece> pieces = new ArrayList<>();
        List<NewVolume> volumes = new ArrayList<>();
        try {
            Progress progress = bench.dial().counting(RunPhrase.MAKING_FILE_SYSTEMS, partitions.size(), true);
            for (NewVolume planned : plan(bench)) {
                Path image = work.resolve("partition" + volumes.size());
                NewVolume made = planned.make(image);
                volumes.add(made);
                pieces.add(piece(image, made.place(), ends(made.place()), disk));
                progress.advance(1);
            }
            if (table != Table.NONE) {
                pieces.add(table(bench, volumes, work.resolve("table")));
            }
            Stop.ifAny(Piece.load(bench, pieces), Cause.MEDIA_ERROR);
            List<String> made =
                    partitions.stream().map(each -> Names.of(each.fileSystem())).toList();
            bench.promises()
                    .add(
                            new CardContent(CardContent.Kind.FILE_SYSTEMS, null, null, null, made, null),
                            () -> table == Table.NONE ? Optional.empty() : PartitionTable.faultOn(bench.disk()));
            if (isSd(bench)) {
                Partition.Type usual = SdLayout.of(disk.bytes()).fileSystem();
                bench.traveller()
                        .note("It has the SD layout."
                                + (usual == partitions.get(0).fileSystem()
                                        ? ""
                                        : " But cameras expect " + Names.of(usual) + " on a card of this size."));
            }
        } finally {
            for (Piece piece : pieces) {
                piece.file().close();
            }
            Folders.deleteTree(work);
        }
    }

    private boolean suitsSd() {
        return table == Table.MBR
                && partitions.size() == 1
                && partitions.get(0).sizeMib() == null
                && partitions.get(0).fileSystem() != Partition.Type.EXT4;
    }

    private boolean isSd(Bench bench) {
        return layout == Layout.SD
                || (layout == Layout.AUTO
                        && suitsSd()
                        && bench.cardIfKnown()
                                .filter(card -> card.identity().protocol() == Protocol.SD)
                                .isPresent());
    }

    /** The hosts of SATA cards make up their own. */
    private static Optional<Geometry> ownGeometry(Bench bench) {
        return bench.cardIfKnown()
                .filter(card -> !card.identity().has(Capability.SATA))
                .flatMap(Card::geometry);
    }

    private List<NewVolume> plan(Bench bench) {
        return plan(bench.disk(), isSd(bench), ownGeometry(bench).orElse(USUAL));
    }

    private List<NewVolume> plan(Blocks card, boolean sd, Geometry geometry) {
        int sector = card.sectorSize();
        BadInput.unless(table != Table.MBR || card.bytes() / sector <= 1L << 32, "An MBR reaches only 2 TiB. Use gpt.");
        if (sd) {
            return List.of(onSd(card));
        }
        // The last MiB stays free, for the backup GPT or for clearing an old one.
        long end = table == Table.NONE ? card.bytes() : card.bytes() / MIB * MIB - MIB;
        long start = table == Table.NONE ? 0 : ALIGNMENT;
        List<NewVolume> volumes = new ArrayList<>();
        for (Partition partition : partitions) {
            long length = partition.sizeMib() == null ? end - start : partition.sizeMib() * MIB;
            BadInput.unless(
                    length > 0 && start + length <= end,
                    "The partitions do not fit on a card of " + card.bytes() / MIB + " MiB.");
            partition.requireSize(length, sector);
            volumes.add(new NewVolume(
                    partition,
                    new Extent(start, length),
                    sector,
                    geometry,
                    partition.clusterBytes(),
                    fat32Boundary(partition, length)));
            start = (start + length + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
        }
        return volumes;
    }

    /** With another file system than its size calls for, only the place and the geometry are the SD layout's. */
    private NewVolume onSd(Blocks card) {
        BadInput.unless(card.sectorSize() == Blocks.SECTOR_BYTES, "The SD layout is for sectors of 512 bytes.");
        SdLayout sd = SdLayout.of(card.bytes());
        Partition partition = partitions.get(0);
        boolean usual = partition.fileSystem() == sd.fileSystem();
        long start = usual ? sd.boundary() : Math.max(ALIGNMENT, sd.boundary());
        BadInput.unless(start < card.bytes(), "The partitions do not fit on a card of " + card.bytes() / MIB + " MiB.");
        Extent place = new Extent(start, card.bytes() - start);
        partition.requireSize(place.length(), card.sectorSize());
        Integer cluster = usual && partition.clusterBytes() == null
                ? Integer.valueOf(sd.clusterBytes())
                : partition.clusterBytes();
        return new NewVolume(
                partition,
                place,
                card.sectorSize(),
                sd.geometry(),
                cluster,
                usual ? sd.boundary() : fat32Boundary(partition, place.length()));
    }

    private static long fat32Boundary(Partition partition, long length) {
        return partition.fileSystem() == Partition.Type.FAT32 && length >= LEAST_ALIGNED_FAT32 ? ALIGNMENT : 0;
    }

    private Piece table(Bench bench, List<NewVolume> volumes, Path image) throws IOException {
        Disk disk = bench.disk();
        NewTable made = new NewTable(
                volumes, disk.bytes(), disk.sectorSize(), volumes.get(0).geometry());
        try (FileChannel file = FileChannel.open(SparseFiles.blank(image, disk.bytes()), StandardOpenOption.WRITE)) {
            (table == Table.GPT
                            ? made.gpt()
                            : made.mbr(isSd(bench) || ownGeometry(bench).isPresent()))
                    .forEach((offset, sector) -> SparseFiles.put(file, offset, sector));
        }
        long tail = Math.max(
                disk.bytes() - MIB, volumes.get(volumes.size() - 1).place().end());
        return piece(
                image,
                new Extent(0, disk.bytes()),
                List.of(
                        new Extent(0, Math.min(MIB, volumes.get(0).place().offset())),
                        new Extent(tail, disk.bytes() - tail)),
                disk);
    }

    /** A MiB at each end, where old signatures would confuse whoever probes the card. */
    private static List<Extent> ends(Extent place) {
        long length = Math.min(MIB, place.length());
        return List.of(new Extent(place.offset(), length), new Extent(place.end() - length, length));
    }

    /** What was written into the file, and zeros in the rest of {@code cleared}. */
    private static Piece piece(Path image, Extent place, List<Extent> cleared, Blocks card) throws IOException {
        List<Extent> extents = new ArrayList<>(cleared);
        SparseFile.written(image)
                .forEach(written -> extents.add(new Extent(place.offset() + written.offset(), written.length())));
        return new Piece(FileChannel.open(image), place.offset(), Extent.tidy(extents, card));
    }
}
