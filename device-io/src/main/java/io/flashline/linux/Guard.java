package io.flashline.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Why a disk must not be written to. The system and the data folder are covered because each is mounted from its
 * disk, or from something that holds it. O_EXCL is the second line, for mounts that this namespace cannot see.
 */
final class Guard {
    private enum Mounts {
        ALL,
        WRITABLE
    }

    private Guard() {}

    static Optional<LinuxPort.Refusal> refusal(BlockDevice disk) {
        return use(disk)
                .map(use -> new LinuxPort.Refusal(use, true))
                .or(() -> Optional.of(new LinuxPort.Refusal("is write-protected", false))
                        .filter(refusal -> disk.attribute("ro").equals("1")));
    }

    /** Why the disk could change while it is being copied. */
    static Optional<String> changing(BlockDevice disk) {
        try {
            return useOfWhole(disk, Mounts.WRITABLE);
        } catch (IOException | RuntimeException e) {
            return unchecked(e);
        }
    }

    static boolean isInUse(BlockDevice disk) {
        return use(disk).isPresent();
    }

    private static Optional<String> unchecked(Exception e) {
        return Optional.of("could not be checked for use by the system (" + e.getMessage() + ")");
    }

    private static Optional<String> use(BlockDevice disk) {
        try {
            Optional<String> own = useOfWhole(disk, Mounts.ALL);
            if (own.isPresent()) {
                return own;
            }
            for (BlockDevice sibling : disk.siblings()) {
                Optional<String> use = useOfWhole(sibling, Mounts.ALL);
                if (use.isPresent()) {
                    return Optional.of("shares its flash with " + sibling.node() + ", which " + use.get());
                }
            }
            return Optional.empty();
        } catch (IOException | RuntimeException e) {
            return unchecked(e);
        }
    }

    private static Optional<String> useOfWhole(BlockDevice disk, Mounts counted) throws IOException {
        for (BlockDevice part : disk.withPartitions()) {
            Optional<String> use = useOf(part, counted);
            if (use.isPresent()) {
                return part.equals(disk) ? use : Optional.of("has a partition, " + part.node() + ", that " + use.get());
            }
        }
        return Optional.empty();
    }

    private static Optional<String> useOf(BlockDevice device, Mounts counted) throws IOException {
        Path root = device.root();
        String number = device.attribute("dev");
        for (String mount : lines(root.resolve("proc/self/mountinfo"))) {
            String[] fields = mount.split(" ", -1);
            // The last field is the file system's own. A read-only bind of a writable one shows rw there.
            boolean counts = counted == Mounts.ALL || !fields[fields.length - 1].matches("(?s)ro(,.*)?");
            // btrfs shows a made-up device number, so the source counts too.
            if (counts && (fields[2].equals(number) || names(fields[fields.length - 2], device))) {
                return Optional.of("is mounted " + (counted == Mounts.ALL ? "" : "read-write ") + "at "
                        + fields[4].replace("\\040", " "));
            }
        }
        // A mount names only one of a btrfs file system's disks.
        if (new SysFolder(root.resolve("sys/fs/btrfs"))
                .children().stream()
                        .anyMatch(btrfs -> Files.exists(btrfs.path()
                                .resolve("devices/" + device.folder().name())))) {
            return Optional.of("is part of a mounted btrfs file system");
        }
        Path swaps = root.resolve("proc/swaps");
        if (Files.exists(swaps) && lines(swaps).stream().anyMatch(line -> names(line.split("\\s", 2)[0], device))) {
            return Optional.of("is swap");
        }
        if (BlockDevice.disks(root).stream().anyMatch(loop -> names(loop.attribute("loop/backing_file"), device))) {
            return Optional.of("is behind a loop device");
        }
        try (Stream<Path> holders = Files.list(device.sys().resolve("holders"))) {
            return holders.findFirst()
                    .map(holder -> "is held by LVM, RAID or encryption (" + holder.getFileName() + ")");
        }
    }

    /** A mount point may be in any encoding, and only a line feed ends its line. */
    private static List<String> lines(Path file) throws IOException {
        return Stream.of(new String(Files.readAllBytes(file), UTF_8).split("\n"))
                .filter(line -> !line.isEmpty())
                .toList();
    }

    private static boolean names(String path, BlockDevice device) {
        return path.equals(device.node())
                || (path.startsWith("/dev/") && device.isNode(device.root().resolve(path.substring(1))));
    }
}
