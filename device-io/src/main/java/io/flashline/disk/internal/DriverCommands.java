package io.flashline.disk.internal;

import io.flashline.disk.MmcPort;
import io.flashline.disk.NvmePort;
import io.flashline.disk.ScsiPort;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The commands that the drivers send. The helper takes no others, and every test's run checks that none is missing. */
public final class DriverCommands {
    private static final int ASMEDIA = 0xE6;
    private static final int REALTEK = 0xE4;
    private static final int JMICRON = 0xA1;
    private static final int SERVICE_ACTION_IN = 0x9E;
    private static final int READ_CAPACITY_16 = 0x10;
    private static final int JMICRON_OPCODE_AT = 8;
    private static final int SMART_WRITE_LOG = 0xD6;
    private static final int MMC_SWITCH = 6;

    /** Get Log Page, Identify and Security Receive. */
    private static final Set<Integer> THROUGH_A_BRIDGE = Set.of(0x02, 0x06, 0x82);

    /** The command, its data and its completion, each with only a length. */
    private static final Pattern JMICRON_PHASES = Pattern.compile("a18[02f]00.{6}0{12}");

    private static final Set<Integer> MMC = Set.of(8, 13, 35, 36, 38, 56);

    /** The bits that may be set in SANITIZE_START, BOOT_BUS_CONDITIONS and PARTITION_CONFIG. No one-time field is among them. */
    private static final Map<Integer, Integer> EXT_CSD = Map.of(165, 0x01, 177, 0x1F, 179, 0x78);

    private DriverCommands() {}

    public static boolean include(ScsiPort.Request request) {
        byte[] cdb = request.cdb();
        if (cdb.length < 6 || cdb.length > 16 || !CommandNames.knows(request)) {
            return false;
        }
        Optional<CommandNames.Ata> ata = CommandNames.ata(request);
        if (ata.isPresent()) {
            // The other protocols reset the link. The other logs that can be written take commands of their own.
            int protocol = cdb[1] >> 1 & 0xF;
            return protocol >= 3
                    && protocol <= 6
                    && (!ata.get().isSmart(SMART_WRITE_LOG)
                            || CommandNames.hostLog(request).isPresent());
        }
        return switch (cdb[0] & 0xFF) {
            case SERVICE_ACTION_IN -> cdb[1] == READ_CAPACITY_16;
            case REALTEK -> THROUGH_A_BRIDGE.contains(cdb[3] & 0xFF);
            case ASMEDIA -> THROUGH_A_BRIDGE.contains(cdb[1] & 0xFF);
            case JMICRON ->
                JMICRON_PHASES.matcher(HexFormat.of().formatHex(cdb)).matches()
                        && (request.direction() == ScsiPort.Direction.IN
                                || (request.data().length > JMICRON_OPCODE_AT
                                        && THROUGH_A_BRIDGE.contains(request.data()[JMICRON_OPCODE_AT] & 0xFF)));
            default -> true;
        };
    }

    public static boolean include(NvmePort.Command command) {
        return CommandNames.knows(command);
    }

    public static boolean include(List<MmcPort.MmcCommand> commands) {
        return commands.stream()
                .allMatch(command -> command.opcode() == MMC_SWITCH
                        ? isHarmlessSwitch(command.argument())
                        : MMC.contains(command.opcode()));
    }

    /** The argument is 03h for "write a byte", the index, the value and the command set. */
    private static boolean isHarmlessSwitch(int argument) {
        Integer bits = EXT_CSD.get(argument >> 16 & 0xFF);
        return bits != null && (argument & 0xFF0000FF) == 0x03000001 && (argument >> 8 & 0xFF & ~bits) == 0;
    }
}
