package io.flashline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.card.Context;
import io.flashline.disk.Attachment;
import io.flashline.disk.ScsiPort;
import io.flashline.rig.Bridge;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import io.flashline.rig.Slow;
import io.flashline.rig.SmallParts;
import io.flashline.run.Dial;
import io.flashline.sat.AtaDriver;
import io.flashline.sim.Adapter;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimFirmware;
import io.flashline.sim.TaskFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Unmodified hdparm and smartctl, and the station's own JNA path, on the same simulated cards. */
@Slow
class PeersIT {
    @TempDir
    Path folder;

    @BeforeEach
    void needs() {
        Needs.loopDevices();
        Needs.tools("gcc", "hdparm", "smartctl");
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void allThreeReadTheSameCardAndTheStationProvisionsIt(Model family) throws IOException {
        try (Bridge bridge = Bridge.with(folder, family, "PEER0042")) {
            Path node = bridge.loop.node();
            assertThat(run("hdparm", "-I", node).out())
                    .containsPattern("Model Number: +" + family)
                    .containsPattern("Serial Number: +PEER0042")
                    .containsPattern("addressable sectors: +4096")
                    .doesNotContain("incorrect");
            JsonNode theirs = run("smartctl", "-d", "sat", "-T", "permissive", "-j", "-i", "-A", "-H", node)
                    .json();
            JsonNode ours = flashline("inspect", node, "--json").json();
            assertThat(theirs.get("serial_number").asText()).isEqualTo("PEER0042");
            assertThat(theirs.at("/ata_smart_attributes/table")).isNotEmpty();
            Smartctl.assertAgrees(theirs, ours);

            Command provision = flashline("provision", node, "--part", family, "--lot", "L1", "--yes", "--json");
            assertThat(provision.exit()).as(provision.toString()).isZero();
            assertThat(provision.json().get("outcome").asText()).isEqualTo("PASS");
            JsonNode record = flashline("record", node, "--json").json();
            assertThat(record.get("status").asText()).isEqualTo(family == Model.E200 ? "NO_HOST_LOGS" : "GENUINE");
            if (family != Model.E200) {
                assertThat(List.of(
                                record.get("serial").asText(),
                                record.get("partNumber").asText()))
                        .containsExactly("PEER0042", family.name());
                assertThat(run("smartctl", "-d", "sat", "-l", "smartlog,0x80", node)
                                .out())
                        .contains("46 4c 42 52 01 00");
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"security, --security-erase", "security-enhanced, --security-erase-enhanced"})
    void securityEraseMatchesHdparm(String method, String flag) throws IOException {
        try (Bridge bridge = Bridge.with(folder, Model.F300, "PEER0042")) {
            Files.write(bridge.loop.file(), "secret".getBytes(UTF_8), StandardOpenOption.WRITE);
            run("hdparm", "--user-master", "u", "--security-set-pass", "flashline", bridge.loop.node());
            assertThat(bridge.card().hasPassword()).isTrue();
            run("hdparm", "--user-master", "u", flag, "flashline", bridge.loop.node());
            assertThat(bridge.card().hasPassword()).isFalse();
            assertThat(new String(Files.readAllBytes(bridge.loop.file()), UTF_8))
                    .doesNotContain("secret");
            assertSameAsOurs(bridge, method, 3, task -> task.command() >= 0xF1 && task.command() <= 0xF6);
        }
    }

    @Test
    void aCaptureReadsLikeItsCard() throws IOException {
        try (Bridge bridge = Bridge.with(folder, Model.CACTUS, "PEER0042")) {
            flashline("capture", bridge.loop.node(), folder.resolve("captured"));
            Smartctl.assertAgrees(
                    run("smartctl", "-d", "sat", "-j", "-i", "-A", "-H", bridge.loop.node())
                            .json(),
                    flashline("inspect", folder.resolve("captured"), "--json").json());
        }
    }

    @Test
    void sanitizeMatchesHdparm() throws IOException {
        try (Bridge bridge = Bridge.with(folder, Model.MICRON, "PEER0042")) {
            run("hdparm", "--sanitize-status", bridge.loop.node());
            run("hdparm", "--yes-i-know-what-i-am-doing", "--sanitize-block-erase", bridge.loop.node());
            assertSameAsOurs(bridge, "sanitize-block", 2, task -> task.command() == 0xB4);
        }
    }

    @Test
    void trimMatchesHdparm() throws IOException {
        try (Bridge bridge = Bridge.with(folder, Model.MICRON, "PEER0042")) {
            run("hdparm", "--please-destroy-my-drive", "--trim-sector-ranges", "0:4096", bridge.loop.node());
            assertSameAsOurs(bridge, "trim", 1, task -> task.command() == 0x06);
        }
    }

    @ParameterizedTest
    @CsvSource({"F300, 51200", "MICRON, 20992"})
    void aFirmwareDownloadMatchesHdparm(Model family, int bytes) throws IOException {
        try (Bridge bridge = Bridge.with(folder, family, "PEER0042")) {
            Path image = Files.write(folder.resolve("fw.bin"), SimFirmware.image("SIM2.0", bytes));
            List<String> theirs = hdparmDownload(bridge, image);
            bridge.seat(SmallParts.card(family, "PEER0043"));
            Path recipe = Files.writeString(
                    folder.resolve("fw.yaml"),
                    "[identify, validate, firmware: {file: fw.bin, sha256: %s, from: SIM1.0, to: SIM2.0}]"
                            .formatted(Command.must("sha256sum", image).substring(0, 64)));
            assertThat(flashline("provision", bridge.loop.node(), "--part", family, "--recipe", recipe, "--yes")
                            .out())
                    .contains("went from SIM1.0 to SIM2.0", "PASS");
            assertThat(heard(bridge, task -> task.command() == 0x92))
                    .hasSize(family == Model.F300 ? 1 : 6)
                    .isEqualTo(theirs);
        }
    }

    /** The station sends over 255 blocks at once only on a native port, which a loop device is not. */
    @Test
    void soDoesOneWhoseLengthNeedsTwoBytes() throws IOException {
        try (Bridge bridge = Bridge.with(folder, Model.F300, "PEER0042")) {
            byte[] image = SimFirmware.image("SIM2.0", 600 * 512);
            List<String> theirs = hdparmDownload(bridge, Files.write(folder.resolve("fw.bin"), image));
            ScsiPort port = request -> {
                bridge.heard.add(request);
                return Adapter.SATA.carry(request, bridge.card());
            };
            AtaDriver.find(port, Attachment.Bus.ATA, Context.NONE)
                    .orElseThrow()
                    .firmware()
                    .orElseThrow()
                    .download(image, new Dial());
            assertThat(heard(bridge, task -> task.command() == 0x92)).hasSize(1).isEqualTo(theirs);
        }
    }

    private static List<String> hdparmDownload(Bridge bridge, Path image) {
        run(
                "hdparm",
                "--fwdownload",
                image,
                "--yes-i-know-what-i-am-doing",
                "--please-destroy-my-drive",
                bridge.loop.node());
        assertThat(run("hdparm", "-I", bridge.loop.node()).out()).containsPattern("Firmware Revision: +SIM2.0");
        return heard(bridge, task -> task.command() == 0x92);
    }

    @Test
    void smartCommandsMatchSmartctl() throws IOException {
        try (Bridge bridge = Bridge.with(folder, Model.MICRON, "PEER0042", Fault.SMART_OFF)) {
            Path recipe =
                    Files.writeString(folder.resolve("look.yaml"), "[identify, validate, health, self-test, baseline]");
            assertThat(flashline("inspect", bridge.loop.node()).out()).contains("SMART is off");
            assertThat(heard(bridge, task -> task.command() == 0xB0)).isEmpty();
            assertThat(flashline("provision", bridge.loop.node(), "--part", "MICRON", "--recipe", recipe)
                            .exit())
                    .isZero();
            List<String> ours = heard(bridge, task -> task.command() == 0xB0);
            run(
                    "smartctl",
                    "-d",
                    "sat",
                    "-s",
                    "on",
                    "-a",
                    "-l",
                    "directory",
                    "-l",
                    "smartlog,0x02",
                    "-t",
                    "short",
                    bridge.loop.node());
            assertThat(ours).hasSizeGreaterThanOrEqualTo(8).isSubsetOf(heard(bridge, task -> task.command() == 0xB0));
        }
    }

    @Test
    void aCardThatLiesFoolsHdparmButNotTheStation() throws IOException {
        try (Bridge bridge = Bridge.with(folder, Model.F300, "PEER0042", Fault.LIES_ABOUT_ERASE)) {
            run("hdparm", "--security-set-pass", "x", bridge.loop.node());
            assertThat(run("hdparm", "--security-erase", "x", bridge.loop.node())
                            .exit())
                    .isZero();
            Command erase = flashline("erase", bridge.loop.node(), "--method", "security", "--yes");
            assertThat(erase.exit()).isEqualTo(1);
            assertThat(erase.out()).contains("FAIL PEER0042 (data-survived)");
        }
    }

    private void assertSameAsOurs(Bridge bridge, String method, int commands, Predicate<TaskFile> which)
            throws IOException {
        List<String> theirs = heard(bridge, which);
        Command erase = flashline("erase", bridge.loop.node(), "--method", method, "--yes");
        assertThat(erase.exit()).as(erase.toString()).isZero();
        assertThat(heard(bridge, which)).hasSize(commands).isEqualTo(theirs);
    }

    /** Each different command since the last call, with its protocol, registers and payload. */
    private static List<String> heard(Bridge bridge, Predicate<TaskFile> which) {
        List<String> tasks = bridge.heard.stream()
                .flatMap(request -> Adapter.unpack(request).filter(which).stream()
                        .map(task -> "protocol %02x command %02x features %x count %x lba %x %s"
                                .formatted(
                                        request.cdb()[1],
                                        task.command(),
                                        task.features(),
                                        task.count(),
                                        task.lba(),
                                        HexFormat.of().formatHex(task.payload()).replaceFirst("(00)+$", ""))))
                .distinct()
                .toList();
        bridge.heard.clear();
        return tasks;
    }

    private Command flashline(Object... arguments) throws IOException {
        return run(
                Command.LAUNCHER,
                Stream.concat(Stream.of(arguments), Stream.of("--data", SmallParts.dataFolder(folder.resolve("data"))))
                        .toArray());
    }

    private static Command run(Object program, Object... arguments) {
        return Command.run(Bridge.environment(), program, arguments);
    }
}
