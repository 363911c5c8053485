package io.flashline.linux;

import io.flashline.disk.Attachment;
import io.flashline.disk.Blocks;
import io.flashline.disk.Port;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A disk or partition as sysfs shows it.
 *
 * @param root where sys, proc and dev are: {@link #ROOT}, except in tests
 * @param sys its folder below /sys/devices
 */
record BlockDevice(Path root, Path sys) {
    static final Path ROOT = Path.of("/");

    private static final int FILE_TYPE = 0xF000;
    private static final int BLOCK_SPECIAL = 0x6000;
    private static final Pattern EMMC_AREA = Pattern.compile("mmcblk\\d+(boot\\d|gp\\d|rpmb)");

    /** Without the paths of a multipath NVMe namespace, which have no node. */
    static List<BlockDevice> disks(Path root) {
        return SysFolder.listedIn(root.resolve("sys/block"))
                .filter(folder -> folder.number("hidden") == 0)
                .map(folder -> new BlockDevice(root, folder.path()))
                .toList();
    }

    /** The device behind a node, whatever the node is called. Empty if it is no block device. */
    static Optional<BlockDevice> ofNode(Path node) {
        return numberOf(node)
                .flatMap(number -> new SysFolder(Path.of("/sys/dev/block", number)).real())
                .map(folder -> new BlockDevice(ROOT, folder.path()));
    }

    private static Optional<String> numberOf(Path node) {
        try {
            boolean block = ((int) Files.getAttribute(node, "unix:mode") & FILE_TYPE) == BLOCK_SPECIAL;
            long dev = (long) Files.getAttribute(node, "unix:rdev");
            return block ? Optional.of(number(dev)) : Optional.empty();
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    private static String number(long dev) {
        return ((dev >> 8 & 0xFFF) | (dev >> 32 & ~0xFFF)) + ":" + ((dev & 0xFF) | (dev >> 12 & 0xFFFFFF00L));
    }

    boolean carries(Path folder) throws IOException {
        String number = number((long) Files.getAttribute(folder, "unix:dev"));
        return withPartitions().stream().anyMatch(part -> part.attribute("dev").equals(number));
    }

    SysFolder folder() {
        return new SysFolder(sys);
    }

    String node() {
        return "/dev/" + folder().name().replace('!', '/');
    }

    boolean isNode(Path node) {
        return numberOf(node).filter(attribute("dev")::equals).isPresent();
    }

    boolean isPartition() {
        return Files.exists(sys.resolve("partition"));
    }

    /** A boot, general-purpose or RPMB area, which the kernel lists as a disk beside the eMMC that it is part of. */
    boolean isEmmcArea() {
        return folder().is(EMMC_AREA);
    }

    List<BlockDevice> withPartitions() {
        return Stream.concat(Stream.of(this), within(folder()).filter(BlockDevice::isPartition))
                .toList();
    }

    /** The other disks on the same flash, which a command to this one can reach: namespaces, and eMMC's areas. */
    List<BlockDevice> siblings() {
        return folder().is(PortNames.NAMESPACE)
                ? within(folder().parent())
                        .filter(other -> other.folder().is(PortNames.NAMESPACE) && !other.equals(this))
                        .toList()
                : within(folder()).filter(BlockDevice::isEmmcArea).toList();
    }

    /** The other disks behind the same controller. */
    List<BlockDevice> neighbours() {
        Optional<String> link = PortNames.sharedLink(this);
        return disks(root).stream()
                .filter(other -> link.isPresent()
                        && !other.equals(this)
                        && PortNames.sharedLink(other).equals(link))
                .toList();
    }

    /** Read and written since it was plugged in. The kernel counts 512-byte sectors, in the third and seventh fields. */
    long bytesMoved() {
        List<String> fields = List.of(attribute("stat").split(" +", -1));
        return fields.size() < 7
                ? 0
                : (Long.parseLong(fields.get(2)) + Long.parseLong(fields.get(6))) * Blocks.SECTOR_BYTES;
    }

    /** Empty for a reader without a card, and for a disk that the kernel has given up on. */
    Optional<Port.Insertion> insertion() {
        String state = attribute("device/state");
        long bytes = folder().number("size") * Blocks.SECTOR_BYTES;
        boolean lost = state.contains("offline")
                || state.startsWith("deleting")
                || List.of("cancel", "deleted", "dead").contains(state);
        return bytes == 0 || lost
                ? Optional.empty()
                : Optional.of(new Port.Insertion(node(), folder().number("diskseq"), bytes));
    }

    /** The name of its socket. A disk that has no socket of its own goes by the kernel's name. */
    String port() {
        return PortNames.of(this).orElseGet(folder()::name);
    }

    Attachment attachment() {
        Optional<SysFolder> usb = folder().above(PortNames.USB_DEVICE);
        return new Attachment(
                port(),
                node(),
                bus(),
                usb.map(device -> device.attribute("idVendor") + ":" + device.attribute("idProduct"))
                        .orElse(null),
                usb.map(device -> (int) device.number("speed")).orElse(null),
                false,
                usb.map(device -> device.attribute("bcdDevice"))
                        .filter(text -> !text.isEmpty())
                        .orElse(null));
    }

    /** Empty if there is no such attribute, as when the device has just gone. */
    String attribute(String name) {
        return folder().attribute(name);
    }

    private Attachment.Bus bus() {
        if (folder().is(PortNames.NAMESPACE)) {
            return Attachment.Bus.NVME;
        }
        if (folder().above(PortNames.MMC_HOST).isPresent()) {
            return Attachment.Bus.MMC;
        }
        if (folder().above(PortNames.USB_DEVICE).isPresent()) {
            return Attachment.Bus.USB;
        }
        return folder().above(PortNames.ATA_PORT).isPresent() ? Attachment.Bus.ATA : Attachment.Bus.OTHER;
    }

    private Stream<BlockDevice> within(SysFolder folder) {
        return folder.children().stream().map(child -> new BlockDevice(root, child.path()));
    }
}
