package io.flashline.content;

import static java.util.stream.Collectors.joining;

import io.flashline.bulk.Extent;
import io.flashline.card.Geometry;
import io.flashline.disk.Blocks;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One file system of a format, and how it is made.
 *
 * @param clusterBytes null leaves it to the tool
 * @param boundary its data area begins at a multiple of this on the card. Zero leaves that to the tool
 */
record NewVolume(
        Partition partition,
        Extent place,
        int sectorSize,
        Geometry geometry,
        @Nullable Integer clusterBytes,
        long boundary) {
    private static final int FAT32_RESERVED = 32;
    private static final int EXT_SUPERBLOCK = 1024;

    /** Makes it in {@code image}. Returns it with the place that it has come to. */
    NewVolume make(Path image) throws IOException {
        NewVolume made = this;
        switch (partition.fileSystem()) {
            case FAT12, FAT16, FAT32 -> made = makeFat(image, FAT32_RESERVED);
            case EXFAT -> makeExfat(image);
            case EXT4 -> makeExt(image);
        }
        return made;
    }

    /** Only the tool knows how large the tables will be, so it is run until they end on the boundary. */
    private NewVolume makeFat(Path image, long reserved) throws IOException {
        boolean fat32 = partition.fileSystem() == Partition.Type.FAT32;
        List<Object> options = new ArrayList<>(List.of(
                "-F",
                Names.of(partition.fileSystem()).substring(3),
                "-S",
                sectorSize,
                "-h",
                place.offset() / sectorSize,
                "-g",
                geometry.heads() + "/" + geometry.sectorsPerTrack()));
        Optional.ofNullable(clusterBytes).ifPresent(bytes -> options.addAll(List.of("-s", bytes / sectorSize)));
        Optional.ofNullable(partition.label()).ifPresent(label -> options.addAll(List.of("-n", label)));
        if (boundary > 0) {
            options.addAll(List.of("-a", "-R", fat32 ? reserved : 1));
        }
        run(Program.MKFS_FAT, options, blank(image));
        long gap;
        try (FileChannel file = FileChannel.open(image)) {
            gap = boundary == 0
                    ? 0
                    : Math.floorMod(
                            -place.offset()
                                    - FatLayout.in(ImageBytes.of(file))
                                            .orElseThrow()
                                            .dataStart(),
                            boundary);
        }
        if (gap > 0) {
            // Old hosts take FAT12 and FAT16 to have one reserved sector, so there the partition moves.
            return fat32
                    ? makeFat(image, reserved + gap / sectorSize)
                    : new NewVolume(
                                    partition,
                                    new Extent(place.offset() + gap, place.length() - gap),
                                    sectorSize,
                                    geometry,
                                    clusterBytes,
                                    boundary)
                            .makeFat(image, reserved);
        }
        if (partition.files() != null) {
            copyIn(partition.files(), image);
        }
        return this;
    }

    private static void copyIn(Path folder, Path image) throws IOException {
        try (FileChannel file = FileChannel.open(image, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            FatFiles fat = new FatFiles(ImageBytes.of(file));
            for (Path each : FatNames.checked(folder)) {
                String path = folder.relativize(each).toString();
                LocalDateTime at =
                        LocalDateTime.ofInstant(Files.getLastModifiedTime(each).toInstant(), ZoneId.systemDefault());
                if (Files.isDirectory(each)) {
                    fat.makeFolders(List.of(path.split("/", -1)), at);
                } else {
                    try (InputStream in = Files.newInputStream(each)) {
                        fat.put(file, "/" + path, in, at);
                    }
                }
            }
            fat.save(file);
        } catch (BadInput e) {
            throw new BadInput("The card cannot take the files of " + folder + ". " + e.getMessage());
        }
    }

    private void makeExfat(Path image) throws IOException {
        List<Object> options = new ArrayList<>();
        Optional.ofNullable(clusterBytes).ifPresent(bytes -> options.addAll(List.of("-c", bytes)));
        Optional.ofNullable(partition.label()).ifPresent(label -> options.addAll(List.of("-L", label)));
        // The table then begins half a boundary in, and the data at the whole one.
        if (boundary > 0) {
            options.addAll(List.of("-b", boundary / 2));
        }
        run(Program.MKFS_EXFAT, options, blank(image));
        try (FileChannel file = FileChannel.open(image, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            ExfatBoot.rewrite(file, place.offset(), sectorSize);
        }
    }

    private void makeExt(Path image) throws IOException {
        // Its inode tables are zeroed by the kernel after the first mount, as for any new ext4.
        List<Object> options =
                new ArrayList<>(List.of("-q", "-F", "-t", "ext4", "-E", "nodiscard,lazy_itable_init=1,root_owner=0:0"));
        Optional.ofNullable(clusterBytes)
                .or(() -> Optional.of(sectorSize).filter(size -> size > Blocks.SECTOR_BYTES))
                .ifPresent(bytes -> options.addAll(List.of("-b", bytes)));
        Optional.ofNullable(partition.label()).ifPresent(label -> options.addAll(List.of("-L", label)));
        Path files = partition.files();
        Optional.ofNullable(files).ifPresent(folder -> options.addAll(List.of("-d", folder.toAbsolutePath())));
        run(Program.MKE2FS, options, blank(image));
        if (files != null && !Files.getAttribute(files, "unix:uid").equals(0)) {
            giveAllToRoot(image);
        }
    }

    /** The owner of a user's folder means nothing on the card. A new file system has used its inodes in order. */
    private static void giveAllToRoot(Path image) throws IOException {
        ByteBuffer counts;
        try (FileChannel file = FileChannel.open(image)) {
            counts = ImageBytes.of(file).read(EXT_SUPERBLOCK, 20);
        }
        String script = IntStream.rangeClosed(12, counts.getInt(0) - counts.getInt(16))
                .mapToObj("sif <%1$d> uid 0\nsif <%1$d> gid 0\n"::formatted)
                .collect(joining());
        require(
                Tool.run(
                        List.of(Program.DEBUGFS.command(), "-w", "-f", "-", image.toString()),
                        script,
                        Program.PATIENCE),
                Program.DEBUGFS);
    }

    private Path blank(Path image) throws IOException {
        Files.deleteIfExists(image);
        return SparseFiles.blank(image, place.length());
    }

    private static void run(Program program, List<Object> options, Object last) throws IOException {
        require(
                Tool.run(
                        Stream.of(List.of(program.command()), options, List.of(last))
                                .flatMap(List::stream)
                                .map(String::valueOf)
                                .toList(),
                        "",
                        Program.PATIENCE),
                program);
    }

    private static void require(Tool.Result result, Program program) {
        Stop.unless(result.exitCode() == 0, Cause.STATION_FAULT, program.command() + " failed: " + result.output());
    }
}
