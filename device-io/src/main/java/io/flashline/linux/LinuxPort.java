package io.flashline.linux;

import io.flashline.disk.Attachment;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A socket of this machine, found anew in sysfs at every look, which is all that hot-plug needs. */
public record LinuxPort(String name) implements Port {
    /** In the refusal of a disk whose device node this user has no right to. */
    public static final String NOT_PERMITTED = "may not be opened by this user";

    private static final long LISTING_NANOS = Duration.ofMillis(100).toNanos();
    private static Map<String, List<BlockDevice>> listing = Map.of();
    private static long listedAt = System.nanoTime() - LISTING_NANOS;

    /** A port and what is in it. */
    public record Survey(LinuxPort port, Attachment attachment, long bytes, String model, Optional<Refusal> refusal) {}

    /** Why a disk would not be written to, such as "is swap". */
    public record Refusal(String reason, boolean inUse) {}

    /** Every port that has a disk or a card reader. Reads sysfs only, and opens no device. */
    public static List<Survey> survey() {
        return survey(BlockDevice.ROOT);
    }

    static List<Survey> survey(Path root) {
        return BlockDevice.disks(root).stream()
                .filter(disk -> !disk.isEmmcArea())
                .filter(disk -> disk.insertion().isPresent()
                        || disk.attribute("removable").equals("1"))
                .map(disk -> new Survey(
                        new LinuxPort(disk.port()),
                        disk.attachment(),
                        disk.insertion().map(Insertion::bytes).orElse(0L),
                        disk.attribute("device/model"),
                        Guard.refusal(disk)))
                .toList();
    }

    /** The port that a configuration names. A name that can come to mean another disk is refused, with the one to use. */
    public static LinuxPort slot(String name) {
        return new LinuxPort(new SlotNames(BlockDevice.ROOT).require(name));
    }

    /** Rules that set FLASHLINE_SLOT on these slots' disks, and keep their SATA links awake. */
    public static String udevRules(Collection<String> slots) {
        return UdevRules.of(BlockDevice.ROOT, slots);
    }

    /** The port of the whole disk that a node stands for. */
    public static LinuxPort of(Path node) {
        BlockDevice device = BlockDevice.ofNode(node)
                .orElseThrow(
                        () -> refused(node + (Files.exists(node) ? " is not a block device." : " does not exist.")));
        if (device.isPartition() || device.isEmmcArea()) {
            throw refused(node + " is a partition. Commands act on the whole disk, so name that.");
        }
        LinuxPort port = new LinuxPort(device.port());
        if (!port.device().filter(device::equals).isPresent()) {
            throw refused(node + " cannot be told apart from another disk at port " + port.name + ".");
        }
        if (device.insertion().isEmpty()) {
            throw refused(node
                    + (device.folder().is(PortNames.NAMESPACE)
                            ? " has a format that Linux cannot use, such as metadata within each sector. Give it another with \"nvme format\"."
                            : " has no card in it."));
        }
        return port;
    }

    /** Whether a folder lies directly on the disk in this port, or on one of its partitions. */
    public boolean carries(Path folder) throws IOException {
        return device().orElseThrow(DiskException::removed).carries(folder);
    }

    /** Whether the name stays with its socket, so that it can be a slot. */
    public boolean hasLastingName() {
        return UdevRules.knows(name);
    }

    /** The SATA link's policy, such as min_power, if it lets the link sleep. Also for an empty port. */
    public Optional<String> linkPowerSaving() {
        return linkPowerSaving(BlockDevice.ROOT);
    }

    Optional<String> linkPowerSaving(Path root) {
        return SysFolder.listedIn(root.resolve("sys/class/scsi_host"))
                .filter(host -> host.above(PortNames.ATA_PORT)
                        .flatMap(PortNames::ata)
                        .filter(port -> name.equals(port) || name.startsWith(port + "-"))
                        .isPresent())
                .map(host -> host.attribute("link_power_management_policy"))
                .filter(policy -> !policy.isEmpty() && !policy.equals("max_performance"))
                .findFirst();
    }

    /** Has the kernel drop the port's disk and look again, for when it has missed a change of card. It needs root. */
    public void rescan() {
        BlockDevice disk = device().orElseThrow(() -> refused("The kernel sees no disk at " + name + "."));
        Guard.refusal(disk).filter(Refusal::inUse).ifPresent(refusal -> {
            throw refused(disk.node() + " " + refusal.reason() + ".");
        });
        SysFolder host = disk.folder()
                .above(PortNames.SCSI_HOST)
                .orElseThrow(() -> refused(name + " cannot be rescanned. Replug it."));
        SysFolder unit = disk.folder().parent().parent();
        try {
            // Owning the disk keeps a run's card from being dropped.
            try (Disk unused = disk.insertion()
                    .map(card -> LinuxDisk.open(disk, card, Access.OWN))
                    .orElse(null)) {
                Files.writeString(unit.path().resolve("delete"), "1");
            }
            Files.writeString(
                    host.path().resolve("scsi_host/" + host.name() + "/scan"),
                    unit.name().replaceFirst("\\d+:", "").replace(':', ' '));
        } catch (IOException e) {
            throw refused(name + " could not be rescanned, which needs root: " + e.getMessage());
        }
    }

    @Override
    public Optional<Insertion> look() {
        return device().flatMap(BlockDevice::insertion);
    }

    @Override
    public Disk open(Insertion insertion, Access access) {
        return LinuxDisk.open(holding(insertion), insertion, access);
    }

    /** For sending commands on behalf of another process, which has the disk open. A disk that the system uses is refused. */
    public Disk openBeside(Insertion insertion) {
        return LinuxDisk.openBeside(holding(insertion), insertion);
    }

    private BlockDevice holding(Insertion insertion) {
        return device().filter(found -> found.insertion().equals(Optional.of(insertion)))
                .orElseThrow(DiskException::removed);
    }

    /** A name that fits two disks fits none. */
    private Optional<BlockDevice> device() {
        Map<String, List<BlockDevice>> disks = disksByPort();
        String port = disks.containsKey(name) || hasLastingName() ? name : respelt();
        List<BlockDevice> found = disks.getOrDefault(port, List.of());
        return only(found, port);
    }

    /** A name that fits two disks names neither. */
    static Optional<BlockDevice> only(List<BlockDevice> found, String port) {
        return found.size() == 1 && found.get(0).port().equals(port) ? Optional.of(found.get(0)) : Optional.empty();
    }

    private String respelt() {
        try {
            return slot(name).name;
        } catch (DiskException noSocket) {
            return name;
        }
    }

    // Sixteen slots looking several times a second share one walk through sysfs.
    private static synchronized Map<String, List<BlockDevice>> disksByPort() {
        if (System.nanoTime() - listedAt >= LISTING_NANOS) {
            listing = BlockDevice.disks(BlockDevice.ROOT).stream().collect(Collectors.groupingBy(BlockDevice::port));
            listedAt = System.nanoTime();
        }
        return listing;
    }

    private static DiskException refused(String message) {
        return new DiskException(DiskException.Kind.REFUSED, message);
    }
}
