package io.flashline.disk.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.disk.MmcPort;
import io.flashline.disk.NvmePort;
import io.flashline.disk.ScsiPort;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DriverCommandsTest {
    private static final Duration TIME = Duration.ofSeconds(7);

    @ParameterizedTest
    @CsvSource({
        "IDENTIFY, 85080e0000000100000000000040ec00, true",
        "IDENTIFY in the short CDB, a1080e000100000040ec0000, true",
        "SMART WRITE LOG 80h, 850a0600d600010080004f00c240b000, true",
        "READ CAPACITY (16), 9e100000000000000000000000200000, true",
        "Identify through a Realtek bridge, e4001006010000000000000000000000, true",
        "Identify through an ASMedia bridge, e6060001000000000000000000000000, true",
        "SMART WRITE LOG E0h (SCT), 850a0600d6000100e0004f00c240b000, false",
        "SMART DISABLE, 85062000d900000000004f00c240b000, false",
        "SET MAX ADDRESS, 8506200000000100000000000040f900, false",
        "SECURITY FREEZE LOCK, 8506200000000000000000000040f500, false",
        "a hard reset, 8500000000000000000000000040ec00, false",
        "WRITE (10), 2a000000000000000100, false",
        "FORMAT UNIT, 040000000000, false",
        "another service action, 9e120000000000000000000000200000, false",
        "Format through a Realtek bridge, e4000080000000000000000000000000, false",
        "Format through an ASMedia bridge, e6800000000000000000000000000000, false",
        "another command through a JMicron bridge, a18000000200000000000000, false",
        "an ATA command dressed as JMicron's, a18600000000000040f50000, false",
        "too short, 12, false"
    })
    void aCdbIsJudgedByWhatItDoes(String name, String cdb, boolean sent) {
        ScsiPort.Request request = Wire.request("Any name: scsi " + cdb + " OUT 512", TIME, new byte[0]);
        assertThat(DriverCommands.include(request)).as(name).isEqualTo(sent);
    }

    @ParameterizedTest
    @CsvSource({
        "6, 03a50101, true",
        "6, 03b34801, true",
        "6, 03b11a01, true",
        "38, 00000000, true",
        // PARTITION_SETTING_COMPLETED, BOOT_WP, the area in use, "set bits", and PROGRAM_CSD.
        "6, 039b0101, false",
        "6, 03ad0401, false",
        "6, 03b34b01, false",
        "6, 01b34801, false",
        "27, 00000000, false"
    })
    void noOneTimeFieldOfAnEmmcCanBeSet(int opcode, String argument, boolean sent) {
        List<MmcPort.MmcCommand> commands = List.of(
                new MmcPort.MmcCommand(13, 0x10000, MmcPort.DataPhase.NONE, Duration.ZERO),
                new MmcPort.MmcCommand(opcode, HexFormat.fromHexDigits(argument), MmcPort.DataPhase.BUSY, TIME));
        assertThat(Wire.mmcCommands(Wire.of(commands), List.of(Duration.ZERO, TIME)))
                .isEqualTo(commands);
        assertThat(DriverCommands.include(commands)).isEqualTo(sent);
    }

    @ParameterizedTest
    @CsvSource({"0x11, true", "0x80, true", "0x0d, false", "0x81, false", "0xc0, false"})
    void anNvmeCommandComesBackFromItsText(int opcode, boolean sent) {
        NvmePort.Command command =
                new NvmePort.Command(opcode, -1, List.of(0x80000001, 2), new byte[] {1, 2, 3, 4}, TIME);
        assertThat(Wire.command(Wire.of(command), TIME, command.data()))
                .usingRecursiveComparison()
                .isEqualTo(command);
        assertThat(DriverCommands.include(command)).isEqualTo(sent);
    }
}
