package io.flashline.linux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flashline.ata.Sector;
import io.flashline.disk.Attachment;
import io.flashline.disk.Port;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A disk or partition as sysfs shows it. {@code sys} is its folder below /sys/devices. */
record BlockDevice(Path sys) {
    private static final int FILE_TYPE = 0xF000;
    private static final int BLOCK_SPECIAL = 0x6000;
    private static final Pattern PCI = Pattern.compile("\\p{XDigit}{4,}:\\p{XDigit}{2}:\\p{XDigit}{2}\\.\\d");
    private static final Pattern USB_DEVICE = Pattern.compile("\\d+-[\\d.]+");
    private static final Pattern USB_ROOT_HUB = Pattern.compile("usb\\d+");
    private static final Pattern ATA_PORT = Pattern.compile("ata\\d+");
    private static final Pattern SCSI_ADDRESS = Pattern.compile("\\d+:\\d+:\\d+:\\d+");

    static List<BlockDevice> disks() {
        return list(Path.of("/sys/block")).stream()
                .flatMap(link -> at(link).stream())
                .toList();
    }

    /** The device behind a node, whatever the node is called. Empty if it is no block device. */
    static Optional<BlockDevice> ofNode(Path node) {
        return numberOf(node).flatMap(number -> at(Path.of("/sys/dev/block", number)));
    }

    private static Optional<BlockDevice> at(Path link) {
        try {
            return Optional.of(new BlockDevice(link.toRealPath()));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    private static Optional<String> numberOf(Path node) {
        try {
            boolean block = ((int) Files.getAttribute(node, "unix:mode") & FILE_TYPE) == BLOCK_SPECIAL;
            long dev = (long) Files.getAttribute(node, "unix:rdev");
            return block
                    ? Optional.of(((dev >> 8 & 0xFFF) | (dev >> 32 & ~0xFFF)) + ":"
                            + ((dev & 0xFF) | (dev >> 12 & 0xFFFFFF00L)))
                    : Optional.empty();
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    String node() {
        return "/dev/" + sys.getFileName().toString().replace('!', '/');
    }

    boolean isNode(Path node) {
        return numberOf(node).filter(attribute("dev")::equals).isPresent();
    }

    boolean isPartition() {
        return Files.exists(sys.resolve("partition"));
    }

    List<BlockDevice> withPartitions() {
        return Stream.concat(
                        Stream.of(this),
                        list(sys).stream().map(BlockDevice::new).filter(BlockDevice::isPartition))
                .toList();
    }

    /** Empty for a reader without a card, and for a disk that the kernel has given up on. */
    Optional<Port.Insertion> insertion() {
        String state = attribute("device/state");
        long bytes = number("size") * Sector.BYTES;
        boolean lost = state.contains("offline") || state.equals("cancel") || state.equals("deleted");
        return bytes == 0 || lost
                ? Optional.empty()
                : Optional.of(new Port.Insertion(node(), number("diskseq"), bytes));
    }

    /** Built from what is soldered down. The kernel's sdX, hostN, ataN and USB bus numbers all get reused. */
    String port() {
        String controller = above(PCI)
                .map(pci -> "pci-" + pci.name())
                .orElseGet(
                        () -> sys.getName(Math.min(3, sys.getNameCount() - 1)).toString());
        String address = above(SCSI_ADDRESS)
                .map(scsi -> scsi.name().replaceFirst("\\d+:", ""))
                .orElse("");
        // A controller numbers its USB 2 and USB 3 ports apart, and equal numbers need not be one socket.
        String generation =
                above(USB_ROOT_HUB).filter(hub -> hub.number("speed") > 480).isPresent() ? "usb3-" : "usb2-";
        Optional<String> usb = above(USB_DEVICE).map(device -> generation + device.attribute("devpath"));
        Optional<String> ata =
                above(ATA_PORT).map(port -> "ata-" + port.attribute("ata_port/" + port.name() + "/port_no"));
        if (address.isEmpty()) {
            return name();
        }
        // The address tells apart the slots of a card reader, and the two devices on a parallel cable.
        return controller + "-" + usb.or(() -> ata).orElse("scsi") + (address.equals("0:0:0") ? "" : "-" + address);
    }

    Attachment attachment() {
        return above(USB_DEVICE)
                .map(usb -> new Attachment(
                        port(),
                        node(),
                        Attachment.Bus.USB,
                        usb.attribute("idVendor") + ":" + usb.attribute("idProduct"),
                        (int) usb.number("speed"),
                        false))
                .orElseGet(() -> new Attachment(
                        port(),
                        node(),
                        above(ATA_PORT).isPresent() ? Attachment.Bus.ATA : Attachment.Bus.OTHER,
                        null,
                        null,
                        false));
    }

    /** Empty if there is no such attribute, as when the device has just gone. */
    String attribute(String name) {
        try {
            return Files.readString(sys.resolve(name), ISO_8859_1).strip();
        } catch (IOException absent) {
            return "";
        }
    }

    private long number(String name) {
        String text = attribute(name).replaceFirst("\\..*", "");
        return text.matches("\\d+") ? Long.parseLong(text) : 0;
    }

    private String name() {
        return sys.getFileName().toString();
    }

    private Optional<BlockDevice> above(Pattern name) {
        return Stream.iterate(sys, path -> path != null && path.getNameCount() > 0, Path::getParent)
                .map(BlockDevice::new)
                .filter(folder -> name.matcher(folder.name()).matches())
                .findFirst();
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.sorted().toList();
        } catch (IOException | UncheckedIOException gone) {
            return List.of();
        }
    }
}
