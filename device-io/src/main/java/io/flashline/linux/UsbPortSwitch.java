package io.flashline.linux;

import com.sun.jna.Memory;
import io.flashline.disk.DiskException;
import io.flashline.disk.PowerSwitch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The power switch of the hub port that a slot is on. */
public final class UsbPortSwitch implements PowerSwitch {
    private static final Pattern HUB_PORT = Pattern.compile(".*-port\\d+");
    private static final long USBDEVFS_CONTROL = 0xC0185500L;
    private static final int SWITCHING = 3;
    private static final int GANGED = 0;
    private static final int EACH_PORT = 1;

    private final Path root;
    private final List<String> names;
    private final Function<SysFolder, OptionalInt> characteristics;

    /** {@code names} are those of the slot's socket. */
    public UsbPortSwitch(List<String> names) {
        this(BlockDevice.ROOT, names, UsbPortSwitch::askHub);
    }

    UsbPortSwitch(Path root, List<String> names, Function<SysFolder, OptionalInt> characteristics) {
        this.root = root;
        this.names = names;
        this.characteristics = characteristics;
    }

    @Override
    public Optional<String> obstacle() {
        List<SysFolder> ports = ports();
        if (ports.isEmpty()) {
            return Optional.of("The slot is on no port of a USB hub.");
        }
        return ports.stream().flatMap(port -> obstacle(port).stream()).findFirst();
    }

    @Override
    public void set(boolean on) {
        for (SysFolder port : ports()) {
            // Switching on a port that is on would drop its card.
            if (!port.attribute("disable").equals(on ? "0" : "1")) {
                try {
                    Files.writeString(port.path().resolve("disable"), on ? "0" : "1");
                } catch (IOException e) {
                    throw new DiskException(
                            DiskException.Kind.REFUSED, port.name() + " cannot be switched: " + e.getMessage());
                }
            }
        }
    }

    private Optional<String> obstacle(SysFolder port) {
        if (!Files.isWritable(port.path().resolve("disable"))) {
            return Optional.of(
                    "This user may not write " + port.path().resolve("disable") + ", or the kernel is older than 6.0.");
        }
        SysFolder hub = port.parent().parent();
        // A hub that does not say is taken to cut all its ports together.
        int switching = characteristics.apply(hub).orElse(GANGED) & SWITCHING;
        if (switching > EACH_PORT) {
            return Optional.of("The hub of " + port.name() + " has no power switches.");
        }
        Optional<SysFolder> cut = switching == GANGED
                ? Optional.of(hub)
                : new SysFolder(port.path().resolve("device")).real();
        return cut.flatMap(folder -> BlockDevice.disks(root).stream()
                        .filter(disk -> disk.sys().startsWith(folder.path())
                                && disk.insertion().isPresent()
                                && !names.contains(disk.port()))
                        .findFirst())
                .map(other -> port.name() + " shares its power with " + other.node() + ".");
    }

    /** Found by name, since a port that is off has no disk. The power stays on unless its USB 2 and USB 3 halves are both off. */
    private List<SysFolder> ports() {
        return SysFolder.listedIn(root.resolve("sys/bus/usb/devices"))
                .flatMap(hubInterface -> hubInterface.children(HUB_PORT).stream())
                .filter(port -> UsbTwin.socket(port)
                        .filter(socket -> names.stream().anyMatch(name -> (name + "-").startsWith(socket + "-")))
                        .isPresent())
                .flatMap(port ->
                        Stream.concat(Stream.of(port), new SysFolder(port.path().resolve("peer")).real().stream()))
                .distinct()
                .toList();
    }

    /** wHubCharacteristics, which sysfs does not show. */
    private static OptionalInt askHub(SysFolder hub) {
        int fd = Libc.open(
                "/dev/bus/usb/%03d/%03d".formatted(hub.number("busnum"), hub.number("devnum")),
                Libc.O_RDWR | Libc.O_CLOEXEC);
        if (fd < 0) {
            return OptionalInt.empty();
        }
        try (Memory request = new Memory(24);
                Memory descriptor = new Memory(12)) {
            // GET_DESCRIPTOR of the hub class, with a second for the answer.
            request.clear();
            request.write(0, new byte[] {(byte) 0xA0, 6}, 0, 2);
            request.setShort(2, (short) (hub.number("speed") > 480 ? 0x2A00 : 0x2900));
            request.setShort(6, (short) descriptor.size());
            request.setInt(8, 1000);
            request.setPointer(16, descriptor);
            return Libc.ioctl(fd, USBDEVFS_CONTROL, request) < 5
                    ? OptionalInt.empty()
                    : OptionalInt.of(descriptor.getByte(3));
        } finally {
            Libc.close(fd);
        }
    }
}
