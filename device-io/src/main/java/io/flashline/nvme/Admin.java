package io.flashline.nvme;

import io.flashline.card.Fields;
import io.flashline.disk.DiskException;
import io.flashline.disk.DiskException.Kind;
import io.flashline.disk.NvmePort;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A controller's admin commands. Any status but success is a failure. */
record Admin(NvmePort port) {
    static final int NO_NAMESPACE = 0;
    static final int ALL_NAMESPACES = -1;
    static final Duration TIMEOUT = Duration.ofSeconds(60);

    private static final int GET_LOG_PAGE = 0x02;
    private static final int IDENTIFY = 0x06;
    private static final int SECURITY_RECEIVE = 0x82;
    private static final int LEVEL_0_DISCOVERY = 0x01000100;
    private static final int DISCOVERY_BYTES = 2048;
    private static final Set<Integer> BARRED = Set.of(0x001, 0x002, 0x015, 0x10A, 0x286);
    private static final int CNS_NAMESPACE = 0x00;
    private static final int CNS_CONTROLLER = 0x01;
    private static final int CNS_ACTIVE_NAMESPACES = 0x02;
    private static final int CNS_ALLOCATED_NAMESPACES = 0x10;

    private record Meaning(Kind kind, String words) {}

    Controller controller() {
        return new Controller(identify(CNS_CONTROLLER, NO_NAMESPACE));
    }

    Namespace namespace(int id) {
        return new Namespace(identify(CNS_NAMESPACE, id));
    }

    /** Detached ones too, where there can be any: an erase reaches them all the same. */
    NamespaceList namespaces(Controller controller) {
        return new NamespaceList(identify(
                controller.managesNamespaces() ? CNS_ALLOCATED_NAMESPACES : CNS_ACTIVE_NAMESPACES, NO_NAMESPACE));
    }

    Fields log(int log, int bytes) {
        int word = (bytes / 4 - 1) << 16 | log;
        return read("Get Log Page %02Xh".formatted(log), GET_LOG_PAGE, ALL_NAMESPACES, word, bytes);
    }

    /** A command without data. */
    void perform(String name, int opcode, int namespace, int word, Duration timeout) {
        perform(name, new NvmePort.Command(opcode, namespace, List.of(word), new byte[0], timeout));
    }

    /** For an erase that the drive advertises. Most BIOSes bar those on a drive that is in at boot, with Block SID. */
    void erase(String name, int opcode, int namespace, int word, Duration timeout) {
        int status = port.admin(new NvmePort.Command(opcode, namespace, List.of(word), new byte[0], timeout))
                .status();
        DiskException.unless(
                !BARRED.contains(status),
                Kind.FROZEN,
                "The drive refuses %s (status %03Xh), although it has it. The PC's firmware bars that on a drive that is in at boot. Replug it, suspend and wake the PC, or switch Block SID off in the BIOS."
                        .formatted(name, status));
        if (status != 0) {
            throw failure(name, status);
        }
    }

    /** TCG's Level 0 Discovery. Empty if the drive has no such answer. */
    Optional<Fields> discovery() {
        NvmePort.Completion done = port.admin(new NvmePort.Command(
                SECURITY_RECEIVE,
                NO_NAMESPACE,
                List.of(LEVEL_0_DISCOVERY, DISCOVERY_BYTES),
                new byte[DISCOVERY_BYTES],
                TIMEOUT));
        return done.status() == 0 && done.data().length == DISCOVERY_BYTES
                ? Optional.of(new Fields(done.data()))
                : Optional.empty();
    }

    byte[] perform(String name, NvmePort.Command command) {
        NvmePort.Completion done = port.admin(command);
        if (done.status() != 0) {
            throw failure(name, done.status());
        }
        return done.data();
    }

    static DiskException failure(String name, int status) {
        Meaning meaning = switch (status) {
            case 0x001 -> new Meaning(Kind.REJECTED, "is unknown to the drive");
            case 0x002 -> new Meaning(Kind.REJECTED, "has a field that the drive does not take");
            case 0x004 -> new Meaning(Kind.TRANSPORT, "lost its data on the way");
            case 0x005, 0x007, 0x008 -> new Meaning(Kind.TRANSPORT, "was cut short by the host");
            // What drives answer once the machine's firmware has frozen their security.
            case 0x00C -> new Meaning(Kind.FROZEN, "is barred until the drive's power has been off");
            case 0x01C -> new Meaning(Kind.ERASE_FAILED, "is barred, because the drive's last sanitize failed");
            case 0x01D -> new Meaning(Kind.BUSY, "found the drive sanitizing");
            case 0x10A -> new Meaning(Kind.REJECTED, "names a format that the drive does not take");
            case 0x11D -> new Meaning(Kind.BUSY, "found the drive in a self-test");
            case 0x286 -> new Meaning(Kind.LOCKED, "was denied: the drive is locked");
            default ->
                switch (status >> 8) {
                    case 2 -> new Meaning(Kind.MEDIA, "met a media error");
                    case 3 -> new Meaning(Kind.TRANSPORT, "was lost on the way");
                    default -> new Meaning(Kind.REJECTED, "was refused by the drive");
                };
        };
        return new DiskException(meaning.kind, "%s %s (status %03Xh).".formatted(name, meaning.words, status));
    }

    private Fields identify(int what, int namespace) {
        return read("Identify", IDENTIFY, namespace, what, NvmePages.IDENTIFY_BYTES);
    }

    private Fields read(String name, int opcode, int namespace, int word, int bytes) {
        byte[] data = perform(name, new NvmePort.Command(opcode, namespace, List.of(word), new byte[bytes], TIMEOUT));
        DiskException.unless(
                data.length == bytes,
                Kind.TRANSPORT,
                "%s came back short: %d of %d bytes.".formatted(name, data.length, bytes));
        return new Fields(data);
    }
}
