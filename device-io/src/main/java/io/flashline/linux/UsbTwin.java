package io.flashline.linux;

import java.nio.file.Files;
import java.util.Optional;

/**
 * The name that a USB socket has for devices of the other generation.
 *
 * @param certain whether the firmware says that the two are one socket. Where it is silent, the kernel pairs ports of equal
 *     number, and those can be two sockets
 */
public record UsbTwin(String name, boolean certain) {

    /** Of the socket that this port's card is in. */
    public static Optional<UsbTwin> of(LinuxPort port) {
        return BlockDevice.disks(BlockDevice.ROOT).stream()
                .filter(disk -> disk.port().equals(port.name()))
                .findFirst()
                .flatMap(UsbTwin::of);
    }

    /** Empty if the kernel knows no peer, or if something is plugged into that, which shows that it is another socket. */
    static Optional<UsbTwin> of(BlockDevice disk) {
        return disk.folder()
                .above(PortNames.USB_DEVICE)
                .flatMap(device -> peer(device)
                        .filter(peer -> !Files.exists(peer.path().resolve("device")))
                        .flatMap(UsbTwin::socket)
                        .flatMap(other -> PortNames.usb(device)
                                .filter(disk.port()::startsWith)
                                .map(own ->
                                        new UsbTwin(other + disk.port().substring(own.length()), isLocated(device)))));
    }

    private static Optional<SysFolder> peer(SysFolder device) {
        return new SysFolder(device.path().resolve("port/peer")).real();
    }

    /** A port's folder is named like usb2-port1 or 2-1-port3, and lies in its hub's interface. */
    static Optional<String> socket(SysFolder port) {
        SysFolder hub = port.parent().parent();
        String number = port.name().replaceFirst(".*port", "");
        return hub.is(PortNames.USB_ROOT_HUB)
                ? PortNames.controller(hub).map(chip -> chip + "-" + PortNames.generation(hub) + "-" + number)
                : PortNames.usb(hub).map(above -> above + "." + number);
    }

    /** A hub must number its two halves alike, so only the root port is in doubt. */
    private static boolean isLocated(SysFolder device) {
        return device.upwards()
                .filter(folder -> folder.parent().is(PortNames.USB_ROOT_HUB))
                .anyMatch(first -> first.attribute("port/location").matches("0x0*[1-9a-f]\\p{XDigit}*")
                        && first.attribute("port/location").equals(first.attribute("port/peer/location")));
    }
}
