package io.flashline.disk.internal;

import io.flashline.disk.NvmePort;
import io.flashline.disk.ScsiPort;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** What the standards call the commands that the drivers send. */
final class CommandNames {
    private static final int SMART = 0xB0;
    private static final int PASS_THROUGH_16 = 0x85;
    private static final int PASS_THROUGH_12 = 0xA1;

    private static final Map<Integer, String> SCSI = table(
            "12 INQUIRY, 25 READ CAPACITY, 35 SYNCHRONIZE CACHE, 9e READ CAPACITY (16), e4 NVMe through a Realtek bridge, e6 NVMe through an ASMedia bridge, a1 NVMe through a JMicron bridge");
    private static final Map<Integer, String> ATA = table(
            "06 TRIM, 27 READ NATIVE MAX EXT, 2f READ LOG EXT, 40 READ VERIFY, 42 READ VERIFY EXT, 90 EXECUTE DIAGNOSTIC, 92 DOWNLOAD MICROCODE, b4 SANITIZE, "
                    + "c0 CFA ERASE SECTORS, c3 ERASE ALL BLOCKS, e0 STANDBY IMMEDIATE, e7 FLUSH CACHE, ec IDENTIFY DEVICE, f1 SECURITY SET PASSWORD, "
                    + "f2 SECURITY UNLOCK, f3 SECURITY ERASE PREPARE, f4 SECURITY ERASE UNIT, f6 SECURITY DISABLE PASSWORD, f8 READ NATIVE MAX");
    private static final Map<Integer, String> SMART_FEATURES = table(
            "d0 READ DATA, d1 READ THRESHOLDS, d4 SELF-TEST, d5 READ LOG, d6 WRITE LOG, d8 ENABLE, da RETURN STATUS, e0 READ REMAP DATA, e1 READ WEAR LEVEL DATA");
    private static final Map<Integer, String> NVME = table(
            "02 Get Log Page, 06 Identify, 10 Firmware Commit, 11 Firmware Image Download, 14 Device Self-test, 80 Format NVM, 82 Security Receive, 84 Sanitize");

    record Ata(int opcode, int features, int lbaLow) {
        boolean isSmart(int feature) {
            return opcode == SMART && features == feature;
        }
    }

    private CommandNames() {}

    static String of(ScsiPort.Request request) {
        return ata(request)
                .map(ata -> ata.opcode == SMART ? "SMART " + name(SMART_FEATURES, ata.features) : name(ATA, ata.opcode))
                .orElseGet(() -> name(SCSI, request.cdb()[0] & 0xFF));
    }

    static String of(NvmePort.Command command) {
        return name(NVME, command.opcode());
    }

    static boolean knows(ScsiPort.Request request) {
        return ata(request)
                .map(ata ->
                        ata.opcode == SMART ? SMART_FEATURES.containsKey(ata.features) : ATA.containsKey(ata.opcode))
                .orElseGet(() -> SCSI.containsKey(request.cdb()[0] & 0xFF));
    }

    static boolean knows(NvmePort.Command command) {
        return NVME.containsKey(command.opcode());
    }

    static OptionalInt hostLog(ScsiPort.Request request) {
        return ata(request)
                .filter(ata ->
                        request.data().length > 0 && (ata.opcode == 0x2F || ata.isSmart(0xD5) || ata.isSmart(0xD6)))
                .stream()
                .mapToInt(Ata::lbaLow)
                .filter(log -> log >= 0x80 && log <= 0x9F)
                .findFirst();
    }

    /** JMicron's bridge has the opcode of the short CDB, with the top bit of the next byte set. */
    static Optional<Ata> ata(ScsiPort.Request request) {
        byte[] cdb = request.cdb();
        if (cdb.length == 16 && (cdb[0] & 0xFF) == PASS_THROUGH_16) {
            return Optional.of(new Ata(cdb[14] & 0xFF, cdb[4] & 0xFF, cdb[8] & 0xFF));
        }
        return cdb.length == 12 && (cdb[0] & 0xFF) == PASS_THROUGH_12 && cdb[1] >= 0
                ? Optional.of(new Ata(cdb[9] & 0xFF, cdb[3] & 0xFF, cdb[5] & 0xFF))
                : Optional.empty();
    }

    private static String name(Map<Integer, String> names, int code) {
        return names.containsKey(code) ? names.get(code) : "command %02Xh".formatted(code);
    }

    private static Map<Integer, String> table(String text) {
        Map<Integer, String> names = new HashMap<>();
        for (String entry : text.split(", ", -1)) {
            names.put(Integer.parseInt(entry, 0, 2, 16), entry.substring(3));
        }
        return names;
    }
}
