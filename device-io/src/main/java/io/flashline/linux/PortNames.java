package io.flashline.linux;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Names a socket by what is soldered down. The kernel's sdX, nvmeX, mmcblkX, hostN, ataN, USB bus and SAS target
 * numbers all get reused. {@link UdevRules} goes the other way, from a name to its disk.
 */
final class PortNames {
    static final Pattern PCI = Pattern.compile("\\p{XDigit}{4,}:\\p{XDigit}{2}:\\p{XDigit}{2}\\.\\d");
    static final Pattern USB_DEVICE = Pattern.compile("\\d+-\\d+(\\.\\d+)*");
    static final Pattern USB_ROOT_HUB = Pattern.compile("usb\\d+");
    static final Pattern ATA_PORT = Pattern.compile("ata\\d+");
    static final Pattern MMC_HOST = Pattern.compile("mmc\\d+");
    static final Pattern SCSI_HOST = Pattern.compile("host\\d+");
    static final Pattern NAMESPACE = Pattern.compile("nvme\\d+n\\d+");

    private static final Pattern PCI_ROOT = Pattern.compile("pci\\p{XDigit}{4}:\\p{XDigit}{2}");
    private static final Pattern USB_INTERFACE = Pattern.compile("\\d+-[\\d.]+:\\d+\\.\\d+");
    private static final Pattern SCSI_ADDRESS = Pattern.compile("\\d+:\\d+:\\d+:\\d+");
    private static final Pattern SAS_PORT = Pattern.compile("port-[\\d:]+");
    private static final Pattern SAS_PHY = Pattern.compile("phy-[\\d:]+");
    private static final Pattern NVME_CONTROLLER = Pattern.compile("nvme\\d+");
    private static final Pattern NUMBERED_BY_KERNEL = Pattern.compile("[^:]*\\.\\d+(\\.auto)?|virtio\\d+|xhci-hcd");
    private static final Pattern NO_HARDWARE = Pattern.compile("platform|virtual|vhci_hcd.*|.*\\.auto");
    /** Their firmware hands out the target numbers. */
    private static final Set<String> RAID_DRIVERS = Set.of("megaraid_sas", "aacraid", "hpsa", "smartpqi");

    private PortNames() {}

    /** Empty for a disk that is in no socket, or in one that sysfs does not tell from its neighbour. */
    static Optional<String> of(BlockDevice disk) {
        SysFolder folder = disk.folder();
        if (disk.isEmmcArea()) {
            return Optional.empty();
        }
        if (folder.is(NAMESPACE)) {
            return nvme(folder);
        }
        return folder.above(MMC_HOST)
                .map(PortNames::mmc)
                .orElseGet(() -> folder.above(SCSI_ADDRESS).flatMap(PortNames::scsi));
    }

    /** All that lies behind one port of the PCI root shares that port. Without PCI, it is the disk's own controller. */
    static Optional<String> sharedLink(BlockDevice disk) {
        SysFolder folder =
                disk.folder().is(NAMESPACE) ? nvmeController(disk.folder()).orElse(disk.folder()) : disk.folder();
        return folder.upwards()
                .filter(hop -> hop.is(PCI))
                .reduce((lower, upper) -> upper)
                .map(top -> "pci-" + top.name())
                .or(() -> Stream.of(USB_ROOT_HUB, ATA_PORT)
                        .flatMap(host -> folder.above(host).flatMap(PortNames::controller).stream())
                        .findFirst());
    }

    /** The chip that a root hub, ATA port or host belongs to. */
    static Optional<String> controller(SysFolder host) {
        return host.parent()
                .upwards()
                .filter(folder ->
                        !folder.is(NUMBERED_BY_KERNEL) || folder.parent().is(NO_HARDWARE))
                .findFirst()
                .filter(folder -> !folder.is(NO_HARDWARE))
                .map(folder -> (folder.is(PCI) ? "pci-" : "platform-") + folder.name());
    }

    static Optional<String> ata(SysFolder port) {
        return controller(port).map(chip -> chip + "-ata-" + port.attribute("ata_port/" + port.name() + "/port_no"));
    }

    /** A controller numbers its USB 2 and USB 3 ports apart, and equal numbers need not be one socket. */
    static String generation(SysFolder rootHub) {
        return rootHub.number("speed") > 480 ? "usb3" : "usb2";
    }

    /** Whether a target's number is the way that it is wired, as on parallel SCSI and in virtual machines. */
    static boolean hasFixedTargets(SysFolder host) {
        return host.children(SAS_PHY).isEmpty()
                && isAlone(host, SCSI_HOST)
                && !RAID_DRIVERS.contains(host.attribute("scsi_host/" + host.name() + "/proc_name"));
    }

    /** The address tells apart the slots of a reader, a port multiplier's ports, and the two ends of a PATA cable. */
    static String address(SysFolder device) {
        String address = device.name().replaceFirst("\\d+:", "");
        return address.equals("0:0:0") ? "" : "-" + address;
    }

    private static Optional<String> scsi(SysFolder device) {
        if (device.above(USB_INTERFACE).isPresent()) {
            return usb(device).map(port -> port + function(device) + address(device));
        }
        Optional<SysFolder> ata = device.above(ATA_PORT);
        if (ata.isPresent()) {
            return ata(ata.get()).map(port -> port + address(device));
        }
        if (device.above(SAS_PORT).isPresent()) {
            return sas(device);
        }
        // A session or a remote port in between means a network.
        return Optional.of(device.parent().parent())
                .filter(host -> host.is(SCSI_HOST) && hasFixedTargets(host))
                .flatMap(PortNames::controller)
                .map(chip -> chip + "-scsi" + address(device));
    }

    static Optional<String> usb(SysFolder below) {
        return below.above(USB_DEVICE)
                .flatMap(device -> device.above(USB_ROOT_HUB)
                        .flatMap(hub -> controller(hub)
                                .map(chip -> chip + "-" + generation(hub) + "-" + device.attribute("devpath"))));
    }

    /** Some readers give each of their slots a USB interface instead of a LUN. */
    private static String function(SysFolder device) {
        SysFolder own = device.above(USB_INTERFACE).orElseThrow();
        long storage = own.parent().children(USB_INTERFACE).stream()
                .filter(each -> each.attribute("bInterfaceClass").equals("08"))
                .count();
        return storage > 1 ? "-if" + own.name().replaceFirst(".*\\.", "") : "";
    }

    /** The phy of the adapter, then that of each expander on the way. A wide port goes by its lowest. */
    private static Optional<String> sas(SysFolder device) {
        List<Optional<Integer>> phys = new ArrayList<>(device.upwards()
                .filter(folder -> folder.is(SAS_PORT))
                .map(port -> port.children(SAS_PHY).stream()
                        .map(phy -> Integer.valueOf(phy.name().replaceFirst(".*:", "")))
                        .min(Integer::compare))
                .toList());
        Collections.reverse(phys);
        String lun = device.name().replaceFirst(".*:", "");
        return device.above(SCSI_HOST)
                .filter(host -> isAlone(host, SCSI_HOST) && !phys.contains(Optional.<Integer>empty()))
                .flatMap(PortNames::controller)
                .map(chip -> chip
                        + phys.stream().map(phy -> phy.orElseThrow().toString()).collect(joining(".", "-sas-", ""))
                        + (lun.equals("0") ? "" : "-lun" + lun));
    }

    private static Optional<String> mmc(SysFolder host) {
        return (host.above(USB_INTERFACE).isPresent() ? usb(host) : controller(host.parent()))
                .filter(chip -> isAlone(host, MMC_HOST))
                .map(chip -> chip + "-mmc");
    }

    /**
     * The card is itself a PCI device, and its bus number depends on which other sockets were filled at boot. So the
     * name is the way to it from the root.
     */
    private static Optional<String> nvme(SysFolder namespace) {
        return nvmeController(namespace)
                .flatMap(PortNames::wayTo)
                .map(way -> way + "-nvme-" + namespace.number("nsid"));
    }

    /** With multipath, the namespace's parent only links to the controller. */
    private static Optional<SysFolder> nvmeController(SysFolder namespace) {
        SysFolder parent = namespace.parent();
        List<SysFolder> controllers = parent.is(NVME_CONTROLLER) ? List.of(parent) : parent.children(NVME_CONTROLLER);
        return Optional.of(controllers)
                .filter(all -> all.size() == 1)
                .flatMap(all -> all.get(0).real());
    }

    private static Optional<String> wayTo(SysFolder controller) {
        List<SysFolder> hops =
                new ArrayList<>(controller.upwards().filter(hop -> hop.is(PCI)).toList());
        Collections.reverse(hops);
        // On a system-on-chip, the PCI domains are numbered as they come up.
        return controller
                .above(PCI_ROOT)
                .filter(root -> !hops.isEmpty())
                .map(root -> controller(root)
                        .map(chip -> chip + steps(hops))
                        .orElseGet(() -> "pci-" + hops.get(0).name() + steps(hops.subList(1, hops.size()))));
    }

    private static String steps(List<SysFolder> hops) {
        return hops.stream().map(hop -> hop.name().replaceFirst(".*:", "-")).collect(joining());
    }

    private static boolean isAlone(SysFolder host, Pattern kind) {
        return host.parent().children(kind).size() == 1;
    }
}
