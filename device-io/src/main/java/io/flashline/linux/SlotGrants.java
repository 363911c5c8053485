package io.flashline.linux;

import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Root's answer to the ports that an unprivileged service asks for. It believes nothing that the service says: a port is
 * granted for the first time only while root itself finds a card there that the system has no use for.
 */
public record SlotGrants(List<String> granted, List<String> refusals) {

    /** {@code before} is what was granted last time, from a file that the service cannot write. */
    public static SlotGrants of(Collection<String> asked, Collection<String> before) {
        return of(BlockDevice.ROOT, asked, before, SlotGrants::canBeOwned);
    }

    static SlotGrants of(
            Path root, Collection<String> asked, Collection<String> before, Predicate<BlockDevice> canBeOwned) {
        List<BlockDevice> disks = BlockDevice.disks(root).stream()
                .filter(disk -> disk.insertion().isPresent() && !disk.isEmmcArea())
                .toList();
        Set<String> listed = listedBySystem(root);
        List<String> granted = new ArrayList<>();
        List<String> refusals = new ArrayList<>();
        List<String> empty = new ArrayList<>();
        for (String port : asked) {
            List<BlockDevice> there =
                    disks.stream().filter(disk -> disk.port().equals(port)).toList();
            if (there.stream().anyMatch(disk -> isListed(disk, listed))) {
                refusals.add(port + " has a disk that /etc/fstab or /etc/crypttab names.");
            } else if (before.contains(port)) {
                granted.add(port);
            } else if (there.isEmpty()) {
                empty.add(port);
            } else {
                objection(there.get(0), canBeOwned)
                        .ifPresentOrElse(why -> refusals.add(port + " " + why + "."), () -> granted.add(port));
            }
        }
        List<String> twins = disks.stream()
                .filter(disk -> granted.contains(disk.port()))
                .flatMap(disk -> UsbTwin.of(disk).stream())
                .map(UsbTwin::name)
                .toList();
        for (String port : empty) {
            if (twins.contains(port)) {
                granted.add(port);
            } else {
                refusals.add(port + " has no card in it.");
            }
        }
        return new SlotGrants(granted, refusals);
    }

    private static Optional<String> objection(BlockDevice disk, Predicate<BlockDevice> canBeOwned) {
        // The system takes whichever loop device is free.
        if (PortNames.of(disk).isEmpty()) {
            return Optional.of("is no socket");
        }
        return Guard.refusal(disk)
                .map(refusal -> "has a disk that " + refusal.reason())
                .or(() -> Optional.of("has a disk that something else holds").filter(held -> !canBeOwned.test(disk)));
    }

    /** An exclusive open finds what the guard cannot see, such as ZFS and the mounts of containers. udev holds a new disk briefly. */
    static boolean canBeOwned(BlockDevice disk) {
        return Pause.until(Duration.ofSeconds(3), () -> {
            try (Disk unused =
                    LinuxDisk.open(disk, disk.insertion().orElseThrow(DiskException::removed), Port.Access.OWN)) {
                return true;
            } catch (DiskException refused) {
                return false;
            }
        });
    }

    private static boolean isListed(BlockDevice disk, Set<String> listed) {
        return Stream.concat(Stream.of(disk), disk.siblings().stream())
                .flatMap(whole -> whole.withPartitions().stream())
                .anyMatch(part -> listed.contains(part.folder().name()));
    }

    /**
     * The kernel's names of what the system would mount or unlock later. What is mounted now is left to the guard, since a
     * card with the station's own image has the same UUID.
     */
    private static Set<String> listedBySystem(Path root) {
        SysFolder top = new SysFolder(root);
        Set<String> mounted = fields(top.attribute("proc/self/mountinfo"))
                .filter(mount -> mount.size() > 4 && !mount.contains("autofs"))
                .map(mount -> mount.get(4))
                .collect(Collectors.toSet());
        return Stream.concat(
                        fields(top.attribute("etc/fstab"))
                                .filter(entry -> !mounted.contains(entry.get(1)))
                                .map(entry -> entry.get(0)),
                        fields(top.attribute("etc/crypttab")).map(entry -> entry.get(1)))
                .map(SlotGrants::node)
                .filter(node -> node.startsWith("/dev/"))
                .flatMap(node -> new SysFolder(root.resolve(node.substring(1))).real().stream())
                .map(SysFolder::name)
                .collect(Collectors.toSet());
    }

    private static String node(String source) {
        String[] tag = source.replace("\"", "").replace("\\040", "\\x20").split("=", 2);
        return tag.length == 1 ? tag[0] : "/dev/disk/by-" + tag[0].toLowerCase(Locale.ROOT) + "/" + tag[1];
    }

    private static Stream<List<String>> fields(String table) {
        return table.lines()
                .map(line -> List.of(line.strip().split("\\s+", -1)))
                .filter(line -> line.size() > 1 && !line.get(0).startsWith("#"));
    }
}
