package io.flashline.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Why a disk must not be written to. The system and the data folder are covered because each is mounted from its
 * disk, or from something that holds it. O_EXCL is the second line, for mounts that this namespace cannot see.
 */
final class Guard {
    private Guard() {}

    static Optional<LinuxPort.Refusal> refusal(BlockDevice disk) {
        return use(disk)
                .map(use -> new LinuxPort.Refusal(use, true))
                .or(() -> Optional.of(new LinuxPort.Refusal("is write-protected", false))
                        .filter(refusal -> disk.attribute("ro").equals("1")));
    }

    private static Optional<String> use(BlockDevice disk) {
        try {
            for (BlockDevice part : disk.withPartitions()) {
                Optional<String> use = useOf(part);
                if (use.isPresent()) {
                    return part.equals(disk)
                            ? use
                            : Optional.of("has a partition, " + part.node() + ", that " + use.get());
                }
            }
            return Optional.empty();
        } catch (IOException | RuntimeException e) {
            return Optional.of("could not be checked for use by the system (" + e.getMessage() + ")");
        }
    }

    private static Optional<String> useOf(BlockDevice device) throws IOException {
        String number = device.attribute("dev");
        for (String mount : Files.readAllLines(Path.of("/proc/self/mountinfo"), ISO_8859_1)) {
            String[] fields = mount.split(" ", -1);
            // btrfs shows a made-up device number, so the source counts too.
            if (fields[2].equals(number) || names(fields[fields.length - 2], device)) {
                return Optional.of("is mounted at " + fields[4].replace("\\040", " "));
            }
        }
        Path swaps = Path.of("/proc/swaps");
        if (Files.exists(swaps)
                && Files.readAllLines(swaps, ISO_8859_1).stream()
                        .anyMatch(line -> names(line.split("\\s", 2)[0], device))) {
            return Optional.of("is swap");
        }
        if (BlockDevice.disks().stream().anyMatch(loop -> names(loop.attribute("loop/backing_file"), device))) {
            return Optional.of("is behind a loop device");
        }
        try (Stream<Path> holders = Files.list(device.sys().resolve("holders"))) {
            return holders.findFirst()
                    .map(holder -> "is held by LVM, RAID or encryption (" + holder.getFileName() + ")");
        }
    }

    private static boolean names(String path, BlockDevice device) {
        return path.startsWith("/dev/") && device.isNode(Path.of(path));
    }
}
