package io.flashline.helper;

import io.flashline.disk.Disk;
import io.flashline.disk.MmcPort;
import io.flashline.disk.NvmePort;
import io.flashline.disk.Port;
import io.flashline.disk.PowerSwitch;
import io.flashline.disk.ScsiPort;
import io.flashline.disk.internal.DriverCommands;
import io.flashline.disk.internal.HelperLink;
import io.flashline.disk.internal.Wire;
import io.flashline.files.BadInput;
import io.flashline.linux.LinuxPort;
import io.flashline.linux.UsbPortSwitch;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends the drivers' commands to the cards in the slots, and switches their USB ports. */
final class DiskService implements Service {
    private static final int FORMAT = 0x80;
    private static final int SANITIZE = 0x84;
    private static final NvmePort.Command LIST_NAMESPACES =
            new NvmePort.Command(0x06, 0, List.of(0x02), new byte[4096], Duration.ofSeconds(60));

    private final Grants grants;
    private List<String> opened = List.of();
    private @Nullable Disk disk;

    DiskService(Grants grants) {
        this.grants = grants;
    }

    @Override
    public List<String> answer(HelperLink.Verb verb, List<String> texts) {
        return switch (verb) {
            case SCSI -> {
                ScsiPort.Request request =
                        Wire.request(texts.get(4), Duration.parse(texts.get(5)), Wire.bytes(texts.get(6)));
                ScsiPort.Reply reply =
                        disk(texts, DriverCommands.include(request)).send(request);
                yield List.of(Wire.of(reply, Wire.of(reply.data()), request.timeout()));
            }
            case NVME -> {
                NvmePort.Command command =
                        Wire.command(texts.get(4), Duration.parse(texts.get(5)), Wire.bytes(texts.get(6)));
                NvmePort.Completion done = admin(disk(texts, DriverCommands.include(command)), command);
                yield List.of(Wire.of(done.status(), done.data()));
            }
            case MMC -> {
                List<MmcPort.MmcCommand> commands = Wire.mmcCommands(
                        texts.get(4),
                        Stream.of(texts.get(5).split(" ")).map(Duration::parse).toList());
                yield disk(texts, DriverCommands.include(commands)).sendMmc(commands).stream()
                        .map(response -> Wire.of(response.status(), response.data()))
                        .toList();
            }
            case RESET -> List.of(Boolean.toString(disk(texts, true).resetController()));
            case OBSTACLE -> usbSwitch(texts).obstacle().stream().toList();
            case POWER -> power(Boolean.parseBoolean(texts.get(0)), usbSwitch(texts.subList(1, texts.size())));
            case RUN -> throw new BadInput("This helper starts no program.");
        };
    }

    @Override
    public void close() {
        if (disk != null) {
            disk.close();
            disk = null;
        }
    }

    /** The first four texts name the port and the insertion. */
    private Disk disk(List<String> texts, boolean sentByDrivers) {
        BadInput.unless(sentByDrivers, "The helper takes only the commands that Flashline's drivers send.");
        if (disk == null || !opened.equals(texts.subList(0, 4))) {
            close();
            grants.requireSlot(texts.get(0));
            disk = new LinuxPort(texts.get(0))
                    .openBeside(new Port.Insertion(
                            texts.get(1), Long.parseLong(texts.get(2)), Long.parseLong(texts.get(3))));
            opened = List.copyOf(texts.subList(0, 4));
        }
        disk.confirmPresent();
        return disk;
    }

    /** Another namespace of the drive is another disk, which a format can name and a sanitize always reaches. */
    private static NvmePort.Completion admin(Disk disk, NvmePort.Command command) {
        BadInput.unless(
                command.opcode() != FORMAT || disk.namespace().equals(OptionalInt.of(command.namespace())),
                "A format must name the slot's own namespace.");
        BadInput.unless(
                command.opcode() != SANITIZE
                        || ByteBuffer.wrap(disk.admin(LIST_NAMESPACES).data()).getInt(Integer.BYTES) == 0,
                "A sanitize would reach the drive's other namespaces.");
        return disk.admin(command);
    }

    private PowerSwitch usbSwitch(List<String> names) {
        BadInput.unless(grants.switchesUsbPorts(), "The configuration file switches no USB port.");
        names.forEach(grants::requireSlot);
        return new UsbPortSwitch(names);
    }

    private static List<String> power(boolean on, PowerSwitch power) {
        if (!on) {
            power.obstacle().ifPresent(why -> {
                throw new BadInput(why);
            });
        }
        power.set(on);
        return List.of();
    }
}
